from concurrent.futures import ThreadPoolExecutor

import pytest

from tests.web.drill import LARGEST_UPLOAD, eventually, text_of

PNG = b"\x89PNG\r\n\x1a\n" + bytes(40)


def fetch_file(drill, part, line):
    return drill.http.get("/chat/file", params={"as": part, "chat": line["chat"], "line": line["id"]})


def test_a_line_sent_again_is_shown_and_filed_once(drill):
    for _ in range(3):
        assert drill.say("liaison", "/report Road closed", id="the-same-id").status_code == 200
    drill.say("logistics", "/report Store flooded", id="the-same-id")
    eventually(lambda: "M2" in drill.records())
    assert [record.text for record in drill.records().values()] == ["Road closed", "Store flooded"]
    assert [text_of(line) for line in drill.lines("liaison") if line["side"] == "mine"] == [
        "/report Road closed"
    ]


def test_a_held_request_is_answered_with_only_what_is_new(drill):
    drill.say("liaison", "/report Road closed")
    drill.sees("liaison", lambda line: line["side"] == "bot")
    drill.sees("response", lambda line: "Road closed" in text_of(line))
    revision = drill.http.get("/chat/news", params={"as": "liaison"}).json()["revision"]
    with ThreadPoolExecutor() as pool:
        held = pool.submit(drill.http.get, "/chat/news", params={"as": "liaison", "after": revision})
        drill.say("liaison", "/status")
    assert text_of(held.result().json()["lines"][0]) == "/status"


def test_people_reach_only_their_own_chats(drill):
    drill.upload("logistics", "store.png", PNG, "/report to:logistics The store")
    photo = drill.sees("logistics", lambda line: "file" in line)
    chats = drill.http.get("/chat/news", params={"as": "liaison"}).json()["chats"]
    assert [chat["address"] for chat in chats] == ["web:liaison", "web:-redcross"]
    assert drill.lines("liaison") == []
    assert drill.say("liaison", "hello", chat="web:-imt").status_code == 403
    assert drill.say("police", "hello").status_code == 403
    assert fetch_file(drill, "liaison", photo).status_code == 403
    assert fetch_file(drill, "liaison", photo | {"chat": "web:liaison"}).status_code == 404
    drill.say("liaison", "/status", reply_to=photo["id"])
    assert "reply" not in drill.sees("liaison", lambda line: line["side"] == "mine")


def test_a_photo_is_kept_and_passed_on_with_its_report(drill):
    drill.upload("liaison", "../../roof.png", PNG, "/report Roof gone")
    served = fetch_file(drill, "response", drill.sees("response", lambda line: "file" in line))
    assert (served.headers["content-type"], served.content) == ("image/png", PNG)
    assert [path.read_bytes() for path in drill.attachments.iterdir()] == [PNG]


@pytest.mark.parametrize("name", ["page.html", "drawing.svg", "disguised.png"])
def test_an_upload_is_never_served_as_a_page(drill, name):
    drill.upload("liaison", name, b"<svg><script>document.title = 1</script></svg>", "/report See file")
    headers = fetch_file(drill, "liaison", drill.sees("liaison", lambda line: "file" in line)).headers
    assert headers["content-type"] == "application/octet-stream"
    assert headers["content-disposition"].startswith("attachment")
    assert "sandbox" in headers["content-security-policy"]


def test_bad_input_is_refused_and_leaves_nothing(drill):
    named = {"id": "one-big-file", "file": "big.png"}
    big = drill.http.put("/chat/file", params={"as": "liaison"} | named, content=bytes(LARGEST_UPLOAD + 1))
    assert big.status_code == 413
    assert "0.1 MB" in big.json()["refusal"]
    for bad in (
        named,
        {"text": " "},
        {"text": "x" * 16_001},
        {"kind": "moved"},
        {"reply_to": 10**30},
        {"id": ""},
    ):
        assert drill.say("liaison", **{"text": "Road closed"} | bad).status_code == 400
    assert drill.http.post("/chat/lines?as=liaison", content=b"{").status_code == 400
    assert drill.http.get("/chat/news?as=liaison&after=soon").status_code == 400
    assert drill.lines("liaison") == []
    assert list(drill.attachments.glob("*")) == []


def test_other_websites_are_refused(drill):
    line = {"id": "from-elsewhere", "chat": "web:controller", "text": "/report Road closed"}
    elsewhere = "elsewhere.example"
    for headers in ({"origin": f"http://{elsewhere}"}, {"origin": "null"}, {"origin": "http://127.0.0.1:1"}):
        assert drill.http.post("/chat/lines?as=controller", json=line, headers=headers).status_code == 403
    del drill.http.headers["origin"]
    assert drill.http.post("/chat/lines?as=controller", json=line).status_code == 403
    assert drill.http.get("/chat/news?as=controller", headers={"host": elsewhere}).status_code == 403
    assert drill.lines("controller") == []
