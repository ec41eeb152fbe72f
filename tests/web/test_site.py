"""The chat page of a running centre, over HTTP."""

from concurrent.futures import ThreadPoolExecutor
from datetime import UTC, datetime, timedelta

from sqlmodel import select

from bot.channels.web import history, sign_in
from bot.channels.web.limits import Allowance
from bot.channels.web.routes import UPLOADS_PER_HOUR
from eoc.core import notices
from eoc.core.parties import Party
from eoc.people import appointments, web_sessions
from locales.phrase import Phrase
from storage.tables import Outbound, SignIn
from tests.web.drill import eventually, text_of
from tests.web.test_channel import PNG
from tests.web.visitor import code_in


def test_a_code_works_once_and_a_sign_in_ends(site):
    code, late, visitor = site.code_for("police"), site.code_for("police"), site.visitor()
    assert visitor.news(**{"as": "web:1"}).status_code == 401
    assert [visitor.http.get(path).status_code for path in ("/drill/guide", "/drill.js")] == [404, 404]
    assert visitor.http.get("/web/sign-in", params={"code": code}).status_code == 405
    cookie = visitor.enters(code.lower().replace("-", " ")).headers["set-cookie"]
    assert "HttpOnly" in cookie and "SameSite=strict" in cookie and "Secure" not in cookie
    assert site.visitor().enters(code).status_code == 403
    with site.centre.reading() as desk:
        assert (
            visitor.http.cookies[sign_in.COOKIE]
            not in desk.session.exec(select(SignIn)).one().model_dump_json()
        )
    assert visitor.news(**{"as": "web:1"}).status_code == 401

    for _ in range(2):
        site.pass_time(days=2)
        assert visitor.news().status_code == 200
    assert site.visitor().enters(late).status_code == 403
    site.pass_time(days=3)
    assert visitor.news().status_code == 401
    eventually(lambda: not site.web_chats())

    visitor = site.signed_in("police")
    copied = site.visitor(cookies=dict(visitor.http.cookies))
    visitor.says("/report Road closed", waited=600)
    visitor.http.post("/web/sign-out").raise_for_status()
    assert copied.news().status_code == 401
    assert eventually(site.records)["M1"].sent_at == site.now - timedelta(minutes=10)
    eventually(lambda: not site.web_chats())


def test_people_see_only_their_own_chats_and_lose_them_with_their_role(site):
    controller, officer, police = map(site.signed_in, ("controller", "officer", "police"))
    assert controller.chats() == [controller.account, "web:-all", "web:-control", "web:-imt"]
    assert officer.chats() == [officer.account, "web:-all", "web:-logistics"]
    named = {"id": "a-photo-of-it", "file": "store.png"}
    police.http.put("/chat/file", params=named, content=PNG).raise_for_status()
    police.says("/report to:logistics The store", **named)
    photo = eventually(lambda: [line for line in officer.lines() if "file" in line])[0]
    where = {"chat": "web:-logistics", "line": photo["id"]}
    assert officer.http.get("/chat/file", params=where).content == PNG
    assert police.http.get("/chat/file", params=where).status_code == 403
    assert police.tries("hello", to="logistics").status_code == 403
    assert "never linked" in controller.tries("/link police", to="imt").json()["refusal"]
    officer.taps(officer.sees("M1", "The store"), "Acknowledge")
    eventually(lambda: site.records()["M1"].status == "acknowledged")

    controller.says("/role Test Officer officer planning")
    eventually(lambda: officer.chats() == [officer.account, "web:-all", "web:-planning"])
    assert officer.http.get("/chat/file", params=where).status_code == 403
    assert "web:-logistics" not in site.web_chats()
    controller.says("/task logistics Send water")
    eventually(lambda: "T1" in site.records())
    with site.centre.reading() as desk:
        assert (
            "web:-logistics" not in desk.session.exec(select(Outbound.chat).where(Outbound.ref == "T1")).all()
        )
    controller.says("/remove Test Officer")
    eventually(lambda: officer.news().status_code == 401)


def test_what_waits_for_a_group_whose_last_reader_has_gone_is_not_delivered(site):
    site.signed_in("officer")
    with site.centre.writing() as desk:
        notices.tell(desk, [Party.unit("logistics")], notices.Notice(Phrase("web.bot")))
        appointments.set_seats(desk, site.ids["officer"], [])

    def state():
        with site.centre.reading() as desk:
            return desk.session.exec(select(Outbound.state).where(Outbound.chat == "web:-logistics")).one()

    eventually(lambda: state() != "waiting")
    assert state() == "failed"


def test_a_held_request_hears_of_another_process(site, monkeypatch):
    monkeypatch.setattr("bot.channels.web.routes._LONGEST_WAIT", 600)
    visitor, second = site.signed_in("police"), site.signed_in("police")
    eventually(lambda: len(visitor.lines("You signed in")) == 2)

    def hears(change):
        revision = visitor.news().json()["revision"]
        with ThreadPoolExecutor() as pool:
            held = pool.submit(eventually, lambda: news_after(revision))
            second.news()
            with site.centre.writing() as desk:
                change(desk)
            return held.result()

    def news_after(revision):
        news = visitor.news(after=revision)
        return news if news.is_error or news.json()["lines"] else None

    added = hears(lambda desk: history.add(desk, visitor.account, "", {"lines": [{"text": "From afar"}]}, ""))
    assert text_of(added.json()["lines"][0]) == "From afar"
    assert hears(lambda desk: web_sessions.end(desk, web_sessions.live(desk)[:1])).status_code == 401
    assert second.news().status_code == 200


def test_a_centre_with_no_telegram_enrols_by_invitation(site):
    controller, newcomer = site.signed_in("controller"), site.visitor()
    controller.says("/invite officer shelter")
    code = code_in(text_of(controller.sees("Invitation for")))
    assert newcomer.enters(code).json()["needs"] == "name"
    newcomer.signs_in(code, name="Test Newcomer").sees("Welcome, Test Newcomer")
    assert newcomer.chats() == [newcomer.account, "web:-all", "web:-shelter"]
    controller.sees("Test Newcomer has joined")
    assert site.visitor().enters(code, name="Test Other").status_code == 403
    assert not [chat for chat in site.web_chats() if "invited" in chat]


def test_a_managers_code_never_carries_delegated_power(site):
    controller, manager = site.signed_in("controller"), site.signed_in("logistics")
    manager.says("/web Test Officer", to="logistics")
    given = manager.sees("Sign-in code for Test Officer")
    assert given["chat"] == manager.account and f"{site.url}/#" in text_of(given)
    officer = site.visitor().signs_in(text_of(given))
    officer.says("/web")
    traded = site.visitor().signs_in(text_of(officer.sees("Sign-in code")))
    controller.says("/delegate Test Officer until in 2h")
    eventually(lambda: (officer.news().status_code, traded.news().status_code) == (401, 401))
    manager.says("/web Test Officer")
    manager.sees("is deciding for someone else")
    eventually(lambda: officer.account not in site.web_chats())
    manager.says("/invite officer logistics Test Officer")
    manager.sees("You cannot do that")
    assert not manager.lines("Invitation for")


def test_guesses_uploads_and_other_websites_are_limited(site):
    police, guesser = site.signed_in("police"), site.visitor()
    for bad in ({"code": "x" * 41}, {"code": "\0"}, {"code": 7}, {"code": "A", "name": "a\nb"}):
        assert guesser.http.post("/web/sign-in", json=bad).status_code == 400
    assert {guesser.enters("AAAA-AAAA").status_code for _ in range(sign_in.GUESSES_EACH)} == {403}
    code = site.code_for("officer")
    assert guesser.enters(code).status_code == 429
    police.says("/status")
    site.pass_time(minutes=10)
    assert guesser.enters(code).status_code == 200

    def upload(number):
        return police.http.put("/chat/file", params={"id": f"upload-{number}", "file": "a.txt"}, content=b"a")

    assert [upload(n).status_code for n in range(UPLOADS_PER_HOUR + 1)] == [200] * UPLOADS_PER_HOUR + [429]
    police.http.headers["origin"] = "http://elsewhere.example"
    refused = police.tries("/report Forged"), police.http.post("/web/sign-out"), police.enters(code)
    assert [response.status_code for response in refused] == [403] * 3


def test_many_addresses_share_one_overall_limit():
    now = datetime.now(UTC)
    allowance = Allowance(timedelta(minutes=10), each=2, overall=3)
    assert [allowance.take(asker, now) for asker in "aaabc"] == [True, True, False, True, False]
    assert allowance.take("c", now + timedelta(minutes=10))
