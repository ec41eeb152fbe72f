import json
from concurrent.futures import ThreadPoolExecutor

from bot.delivery.files import Files
from eoc.core import channel_status
from views.places.maps import draw_map
from views.wall import data as view


def picture_of(neoc, language="en"):
    with neoc.centre.reading() as desk:
        return json.loads(view.as_json(desk, desk.wording(language), ["telegram", "web"]))


def texts(table):
    return [[cell["text"] for cell in row] for row in table["rows"]]


def test_the_wall_follows_a_response(neoc):
    quiet = picture_of(neoc)
    assert (quiet["mode"], quiet["urgent"]["total"], quiet["figures"]) == ("Not activated", 0, [])

    neoc.controller.sets_up("/activate full TC Test")
    neoc.controller.sets_up("/schedule imt 0930")
    neoc.police.sets_up("/report immediate Roof gone, ring +676 771 2345 or 7712346")
    neoc.police.sets_up("/report flash Sea over the road")
    neoc.police.sets_up("/report Nothing to add")
    neoc.controller.sets_up("/task logistics Fuel the boats by 0905")
    neoc.controller.sets_up("/task logistics Count the tents")
    neoc.logistics.sets_up("/blocked T2 No key to the store")
    neoc.planning.sets_up("/update shelters Test Hall people=40 needs=water, call 7712347")
    with neoc.centre.writing() as desk:
        channel_status.went_down(desk, "telegram", desk.now)
    neoc.wait("6m")
    busy = picture_of(neoc)
    assert (busy["incident"], busy["exercise"]) == ("TC Test", "")
    assert busy["timings"][0] == ["IMT meeting", "09:30"]
    assert [row[:3] for row in texts(busy["urgent"])] == [
        ["FLASH", "M2", "Sea over the road"],
        ["IMMEDIATE", "M1", "Roof gone, ring […] or […]"],
    ]
    assert neoc.now.timestamp() - busy["urgent"]["rows"][0][-1]["since"] == 360
    assert texts(busy["tasks"]) == [["Logistics", "2", "1", "1", "1"]]
    assert texts(busy["boards"][0]) == [["Test Hall", "40", "water, call […]", "09:00"]]
    assert busy["figures"] == [["People in shelters", "40"]]
    assert [link["text"] for link in busy["links"]] == [
        "Telegram: DOWN since 09:00",
        "Local network: working",
    ]

    neoc.response.sets_up("/ack M2")
    assert picture_of(neoc, "to")["urgent"]["title"] == "Fakavavevave, teʻeki tali: 1"


def test_an_exercise_is_marked_and_hides_no_real_traffic(neoc):
    neoc.police.sets_up("/report immediate Boat overdue")
    neoc.controller.sets_up("/exercise standby Test Wave")
    neoc.police.sets_up("/report flash Wave seen")
    shown = picture_of(neoc)
    assert shown["exercise"] == "EXERCISE"
    assert [row[2] for row in texts(shown["urgent"])] == ["REAL: Boat overdue", "Wave seen"]
    neoc.controller.sets_up("/exercise suspend")
    shown = picture_of(neoc)
    assert (shown["exercise"], shown["notes"]) == ("", ["The exercise Test Wave is suspended."])


def test_many_screens_share_one_picture_and_one_map(neoc, wall, monkeypatch):
    made = []

    async def draw_here(files, post):
        if make := getattr(post.drawing.draw, "make", None):
            made.append(make)
        return b"a map" if make is draw_map else post.drawing.draw()

    monkeypatch.setattr(Files, "of", draw_here)
    address = wall.new_address()

    def pictures_and_maps():
        wanted = [address.replace("/board", path) for path in ("/board/now", "/board/map.png")] * 4
        with ThreadPoolExecutor(8) as screens:
            assert {answer.status_code for answer in screens.map(wall.http.get, wanted)} == {200}
        return made.count(view.as_json), made.count(draw_map)

    assert pictures_and_maps() == pictures_and_maps() == (1, 1)
    neoc.wait("1m")
    assert pictures_and_maps() == (2, 1)
    neoc.controller.sets_up("/task logistics Count the tents")
    assert pictures_and_maps() == (3, 1)
    neoc.planning.sets_up("/update damage ʻEua destroyed=4")
    assert pictures_and_maps() == (4, 2)

    neoc.centre.language = "both"
    spoken = []
    for _ in range(2):
        spoken.append(wall.http.get(address.replace("/board", "/board/now")).json()["picture"]["language"])
        neoc.wait("30s")
    assert sorted(spoken) == ["en", "to"]
