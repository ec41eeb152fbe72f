"""From a report in the field to the task that answers it, in each language."""


def test_a_flash_becomes_a_task_and_is_closed(neoc):
    neoc.police.says("/report flash The wharf has collapsed")
    neoc.police.gets("M1 filed as FLASH, for Operations, Response Manager.")
    in_group = neoc.operations_group.gets("M1 FLASH", "The wharf has collapsed", "Test Police")
    card = neoc.response.gets("M1 FLASH", "The wharf has collapsed")

    neoc.response.replies(card, "ok")
    neoc.response.gets("M1 acknowledged")
    neoc.police.gets("M1 acknowledged by Test Response")
    assert "Status: acknowledged (Test Response, 09:00)" in in_group.text

    neoc.response.taps(card, "Make a task")
    neoc.response.taps(neoc.response.gets("Who is it for?"), "Logistics")
    neoc.response.gets("T1 assigned to Logistics, as FLASH")
    neoc.police.gets("M1 is now task T1")
    task = neoc.logistics_group.gets("T1 FLASH", "The wharf has collapsed")

    neoc.officer.replies(task, "done")
    neoc.logistics_group.gets("T1 is done")
    neoc.response.gets("T1 is done, says Test Officer", "↳")
    neoc.response.gets("M1: its task T1 is done")
    neoc.police.gets("M1: its task T1 is done")

    neoc.response.says("/close M1 Fenced off")
    neoc.response.gets("M1 closed")
    neoc.police.gets("M1 closed by Test Response", "Fenced off")
    neoc.wait("1d")


def test_a_request_in_tongan_is_approved_with_one_word(neoc):
    neoc.redcross.says("/kole ʻOmai ha vai ki Nomuka")
    neoc.redcross.gets("Kuo ʻave ʻa e R1")
    neoc.imt.gets("R1", "ʻOmai ha vai ki Nomuka")
    card = neoc.controller.gets("R1", "ʻOmai ha vai ki Nomuka")

    neoc.controller.replies(card, "‘Io")
    decided = neoc.controller.gets("R1 approved by Test Controller, as Controller.")
    neoc.redcross.gets("Kuo fakangofua (approved) ʻa e R1")

    neoc.controller.taps(decided, "Make a task")
    neoc.controller.gets("T1 assigned to Operations")
    neoc.redcross.gets("fatongia T1")
    neoc.operations.replies(neoc.operations_group.gets("T1", "ʻOmai ha vai ki Nomuka"), "kuo 'osi")
    neoc.operations_group.gets("T1 is done")
    neoc.operations_group.gets("R1 is done")
    neoc.controller.gets("T1 is done")
    neoc.redcross.gets("Kuo ʻosi ʻa e R1")
    assert neoc.status("R1") == "done"
