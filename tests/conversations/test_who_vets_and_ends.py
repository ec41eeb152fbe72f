"""Where a profile names who vets outgoing messages, and who ends an activation."""

from tests.centre import Neoc


def centre(tmp_path, profile, **seats):
    staff = {key: (f"Test {key}", seat, "en") for key, seat in seats.items()}
    return Neoc(f"sqlite:///{tmp_path}/{profile}.db", profile, staff, {})


def test_in_saint_lucia_the_message_controller_vets(tmp_path):
    neoc = centre(
        tmp_path, "saint-lucia", vetter="message-controller@message-control", police="liaison@police"
    )
    neoc.police.says('/send "Red Cross Barbados" We need tents')
    neoc.vetter.replies(neoc.vetter.gets("Outgoing message to approve"), "approve")
    assert neoc.status("M1") == "approved"
    neoc.close()


def test_in_tanzania_the_chairman_approves_deactivation(tmp_path):
    neoc = centre(tmp_path, "tanzania", manager="eocc-manager@management", chairman="chairman@council")
    neoc.manager.sets_up("/activate level-2 Floods")
    neoc.manager.says("/deactivate All over")
    neoc.manager.taps(neoc.manager.gets("Who can:"), "Ask the")
    assert neoc.status("E1") == "active"
    neoc.chairman.replies(neoc.chairman.gets("/deactivate All over"), "approve")
    assert neoc.status("E1") == "closed"
    neoc.close()
