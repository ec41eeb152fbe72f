"""One response, from standby to stand-down."""

from collections import Counter

from views.exports.logs import LOGS


def exported(neoc, name):
    with neoc.centre.reading() as desk:
        return [dict(zip(LOGS[name].columns, line, strict=True)) for line in LOGS[name].lines(desk)]


def test_from_standby_to_stand_down(neoc):
    relief = neoc.enrol("Test Relief", "manager@logistics")
    neoc.director.says("/activate standby TC Test")
    checklist = neoc.logistics_group.gets("Logistics", "warehouse")
    neoc.director.sets_up("/grounds director yes Cyclone alert")
    neoc.logistics.sets_up("done", reply_to=checklist)
    neoc.response.sets_up("/roster 2x12")
    neoc.response.says("/callout logistics Come in now")
    neoc.logistics.replies(neoc.logistics.gets("Come in now"), "yes")
    relief.replies(relief.gets("Come in now"), "coming 1800")
    neoc.officer.sets_up("/notcoming C1 The road is cut")
    neoc.logistics.sets_up("/signin until 1800")

    neoc.controller.sets_up("/activate full")
    neoc.controller.sets_up("/grounds ceo yes Warning upgraded")
    neoc.controller.sets_up("/activate cluster-wash")
    neoc.director.sets_up("/emergency natural")
    neoc.planning.sets_up("/plan add mission Keep everyone safe")
    neoc.planning.sets_up("/priority Safe water")
    neoc.planning.sets_up("/tasking 1 logistics Ship 2,000 litres")
    neoc.planning.says("/plan submit")
    neoc.controller.replies(neoc.controller.gets("P1", "Reply approve"), "approve")
    neoc.logistics.replies(neoc.logistics_group.gets("T1", "Ship 2,000 litres", "Status"), "ok")

    neoc.operations.sets_up("/deploy Test Police Hihifo every 12h")
    neoc.police.sets_up("/report flash The wharf has collapsed")
    neoc.response.sets_up("/close M1 Fenced off")
    neoc.redcross.sets_up("/kole kind:supplies 50 tarpaulins")
    neoc.logistics.sets_up("/approve R1")
    neoc.intercluster.sets_up('/offer from:"A donor" 500 tarpaulins')
    neoc.logistics.sets_up("/accept A1")
    neoc.logistics.sets_up("/match A1 R1")
    neoc.officer.sets_up("/send police The tarpaulins leave at noon")
    neoc.logistics.says("/approve M2")
    neoc.police.gets("The tarpaulins leave at noon")
    neoc.skip()

    neoc.wait_until("16:00")
    neoc.response.taps(neoc.imt.gets("IMT meeting of 16:00"), "I am here")
    neoc.response.sets_up("/decision Open every shelter", to=neoc.imt)
    neoc.wait_until("17:30")
    neoc.logistics.gets("Your shift", "T1")
    neoc.logistics.says("/handover Test Relief Fuel is low")
    relief.replies(relief.gets("H1", "Fuel is low"), "ok")
    relief.sets_up("/done T1 Shipped")
    neoc.operations.sets_up("/done D1")

    neoc.controller.says("/deactivate The cyclone has passed")
    neoc.controller.gets("Still open after TC Test", "A1")
    neoc.police.sets_up("/lesson Fence the wharf sooner")

    statuses = {ref: neoc.status(ref) for ref in ("E1", "P1", "T1", "M1", "M2", "H1", "D1")}
    assert statuses == {
        "E1": "closed",
        "P1": "approved",
        "T1": "done",
        "M1": "closed",
        "M2": "sent",
        "H1": "acknowledged",
        "D1": "back",
    }
    items = Counter(getattr(row["list"], "value", row["list"]) for row in exported(neoc, "checklists"))
    assert [items[name] for name in ("standby", "full", "cluster", "stand-down-full")] == [16, 13, 8, 16]
    assert {row["incident"] for row in exported(neoc, "operations") if row["ref"]} == {"TC Test"}
