"""What phones and carriers send by themselves, and codes that come back inside other words."""

import re

import pytest
from sqlmodel import select

from storage.tables import Record
from tests.conversations.test_sms import code_in
from tests.conversations.test_texts import phone_only
from views.exports.logs.set_aside import SET_ASIDE

REACTIONS = [
    "Liked “{}”",
    'Loved "{}"',
    "Disliked “{}”",
    "Laughed at “{}”",
    "Removed a like from “{}”",
    "Reacted 🙏 to “{}”",
    "\u200a\u200b👍\u200b to “\u200a{}\u200a”\u200a",
    "Emphasized ?{}?",
    "Liked “{:.30}…”",
    "A aimé « {} »",
    "„{}“ gefällt mir",
    "赞了“{}”",
    "Tykkäsi viestistä ”{}”",
    "‘{}’을(를) 좋아함",
    "{}",
    "Message not delivered: {}",
]
AUTOMATIC_REPLIES = [
    "I am driving",
    "I’m driving with Focus turned on. I’ll see your message when I get where I’m going.",
    "(I’m not receiving notifications. If this is urgent, reply “urgent” to send a notification through with "
    "your original message.)",
    "Sorry, I can't talk right now. If this is an emergency call 911.",
    "Auto-reply: at sea until Friday, try the office",
    "I'm driving. Sent from my Samsung Galaxy",
    "Je conduis avec le mode de concentration activé. Je verrai votre message à mon arrivée.",
    "You have 1 new voicemail. Dial 123",
    "On the road, back soon - Sent from my car",
    "Free Msg: Unable to send message - Message Blocking is active.",
    "The subscriber 7712345 is not reachable at the moment",
    "ʻOku ou fakaʻuli. Te u toki tali atu.",
]


def reports(neoc):
    with neoc.centre.reading() as desk:
        return [record.text for record in desk.session.exec(select(Record).where(Record.kind == "M"))]


def seen_by_others(neoc, *own):
    posts = [one.text for chat in neoc.chats.values() if chat not in own for one in chat.history]
    with neoc.centre.reading() as desk:
        return " ".join([*posts, *(row.payload for row in desk.session.exec(SET_ASIDE.source))])


def answers_everything(neoc, mobile, *wordings, after="5s"):
    """Returns how many texts it got before the bot fell silent."""
    for number in range(40):
        if not mobile.unread:
            return number
        neoc.wait(after)
        wording = wordings[number % len(wordings)]
        mobile.says(wording.format(mobile.unread.pop(0).text, number=1000 + number, now=neoc.now))
    raise AssertionError("The two never stop")


@pytest.fixture
def asked(neoc):
    """The Controller's phone, and the text that asks for a decision."""
    controller = neoc.mobile_of(neoc.controller)
    neoc.police.sets_up("/request Charter the ferry for 3 people trapped on Tofua")
    neoc.wait("31m")
    return controller, next(one for one in controller.history if "APPROVE" in one.text)


@pytest.mark.parametrize("wording", REACTIONS)
def test_a_reaction_is_no_report_decides_nothing_and_shows_no_code(neoc, asked, wording):
    controller, text = asked
    neoc.skip()
    controller.says(wording.format(text.text))
    assert answers_everything(neoc, controller, wording) <= 1
    assert (reports(neoc), neoc.status("R1"), neoc.notes("R1")) == ([], "pending", [])
    assert code_in(text) not in seen_by_others(neoc, controller)
    controller.says(f"APPROVE R1 {code_in(text)}")
    assert neoc.status("R1") == "approved"
    neoc.skip()


def test_whoever_likes_a_card_is_told_how_to_answer_it(neoc):
    mobile = phone_only(neoc, "manager@shelter")
    neoc.response.says("/task shelter Open the hall")
    mobile.says(f"Liked “{mobile.gets('T1').text}”")
    mobile.gets("A reaction does not answer T1", "Reply ACK T1")
    assert neoc.status("T1") == "assigned"
    neoc.skip()


@pytest.mark.parametrize(
    ("wording", "most_filed"),
    [
        *((wording, 0) for wording in AUTOMATIC_REPLIES),
        ("Gone fishing, leave word with my sister", 1),
        ("Olen ajamassa, soitan myöhemmin", 1),
        ("Seen at {now:%H:%M:%S}, thank you kindly", 1),
        ("Nachricht unzustellbar: {}", 0),
        ("OK", 0),
        ("/stop", 0),
        ("Ticket {number} has been opened for you", 10),
    ],
)
def test_a_phone_that_answers_every_text_starts_no_loop_and_can_still_report(neoc, wording, most_filed):
    mobile = phone_only(neoc, "manager@shelter")
    neoc.response.says("/task routine shelter Open the hall")
    answers_everything(neoc, mobile, wording)
    assert len(reports(neoc)) <= most_filed and neoc.status("T1") == "assigned"
    mobile.says("The bridge at Kolovai is washed out")
    assert reports(neoc)[-1] == "The bridge at Kolovai is washed out"
    mobile.gets("filed")
    neoc.skip()


@pytest.mark.parametrize(
    ("wordings", "after", "most_filed"),
    [(["Busy now", "Malo, toki sio"], "5s", 2), (["Gone fishing, leave word with my sister"], "4m", 5)],
)
def test_a_slow_loop_and_one_of_two_wordings_end_too(neoc, wordings, after, most_filed):
    mobile = phone_only(neoc, "manager@shelter")
    neoc.response.says("/task routine shelter Open the hall")
    answers_everything(neoc, mobile, *wordings, after=after)
    assert len(reports(neoc)) <= most_filed
    neoc.skip()


@pytest.mark.parametrize("cry", ["help", "HELP!!", "tokoni", "I am hurt"])
def test_a_cry_is_heard_each_time(neoc, cry):
    mobile = phone_only(neoc, "manager@shelter")
    for _ in range(4):
        mobile.sets_up(cry)
        neoc.wait("10s")
    assert reports(neoc) == [cry] * 4


def test_the_same_answer_to_each_task_is_a_persons(neoc):
    mobile = phone_only(neoc, "manager@shelter")
    for number in range(8):
        neoc.response.says(f"/task routine shelter Open hall {number}")
        neoc.wait("8s")
        mobile.says("Going there")
        neoc.wait("5m")
    assert "sms.looks-automatic" not in neoc.answers()
    neoc.skip()


@pytest.mark.parametrize(
    "words",
    [
        "APPROVE R1 {0} or REJECT R1 {0}",
        "APPROVE R1 {0} - no reject it",
        "APPROVE R1 {0} no wait",
        "REJECT R1 {0} or approve",
    ],
)
def test_a_text_in_two_minds_decides_nothing(neoc, asked, words):
    controller, text = asked
    controller.says(words.format(code_in(text)))
    assert neoc.status("R1") == "pending" and code_in(text) not in seen_by_others(neoc, controller)
    controller.sets_up(f"APPROVE R1 {code_in(text)} no night sailing")
    assert neoc.status("R1") == "approved"


def test_a_code_typed_with_a_space_is_hidden(neoc, asked):
    controller, text = asked
    spaced = f"{code_in(text)[:2]} {code_in(text)[2:]}"
    controller.is_refused(f"APPROVE R1 {spaced}")
    assert spaced not in seen_by_others(neoc, controller)


def test_an_automatic_reply_is_known_again_hours_later(neoc):
    mobile = phone_only(neoc, "manager@shelter")
    for _ in range(3):
        neoc.response.says("/task routine shelter Open the hall")
        answers_everything(neoc, mobile, "Gone fishing, leave word with my sister")
        neoc.wait("30m")
    assert len(reports(neoc)) == 1
    neoc.skip()


@pytest.mark.parametrize(
    "words",
    [
        "I am driving to Kolovai",
        "I am driving, 3 people trapped in a car here",
        "Can't talk, water is coming in",
        "Auto reply: man drowning at the wharf",
        "The landline at the clinic is dead",
        "Open the hall",
        "They said “Open the hall” but it has no roof",
        "Liked the plan, but the road is cut",
        "Please call me",
        '🚑 to "Vaiola hospital"',
        "Auto reply is off now. Need 2 boats",
    ],
)
def test_a_persons_words_are_not_taken_for_a_machines(neoc, words):
    mobile = phone_only(neoc, "manager@shelter")
    neoc.response.sets_up("/task shelter Open the hall")
    mobile.sets_up(words)
    assert reports(neoc) == [words]


def test_a_wrong_guess_can_be_put_right(neoc):
    mobile = phone_only(neoc, "manager@shelter")
    neoc.response.sets_up("/task shelter Open the hall")
    mobile.says("Sorry I am driving")
    mobile.sets_up(re.search(r"\n(\d+) ", mobile.gets("looks automatic").text)[1])
    assert reports(neoc) == ["Sorry I am driving"]


def test_a_person_may_say_the_same_thing_again(neoc):
    mobile = phone_only(neoc, "manager@shelter")
    for _ in range(2):
        mobile.sets_up("Road cut at Tofoa")
        neoc.wait("1m")
    for _ in range(3):
        neoc.wait("20m")
        mobile.sets_up("status")
        mobile.sets_up("No change at the hall")
    assert len(reports(neoc)) == 5


@pytest.mark.parametrize("shape", ["{quote}\n{own}", "{own}\n> {quote}", "“{quote}” {own}"])
def test_words_beside_a_quote_are_a_reply_to_it(neoc, shape):
    mobile = phone_only(neoc, "manager@shelter")
    neoc.response.says("/task shelter Open the hall")
    card, own = mobile.gets("T1").text, "cant, no key"
    mobile.sets_up(shape.format(quote=card, own="ok"))
    mobile.sets_up(shape.format(quote=card, own=own))
    assert (neoc.status("T1"), neoc.notes("T1"), reports(neoc)) == ("acknowledged", [own], [])


def test_the_carriers_notices_go_to_the_operator_and_its_news_is_held(neoc, asked):
    controller, text = asked
    carrier = neoc.chat("sms:Carrier")
    for credit in (5, 4, 3):
        carrier.says(f"Your credit is now ${credit}. Top up today")
    carrier.says(f"Not delivered to 7700001: {text.text}")
    assert sum("credit is now" in one.text for one in neoc.comms.history) == 1
    assert reports(neoc) == [] and code_in(text) not in seen_by_others(neoc, controller)
    carrier.says("Our tower at Pangai has fallen")
    assert reports(neoc) == ["Our tower at Pangai has fallen"]
    neoc.skip()


@pytest.mark.parametrize(
    "words",
    [
        "{code}",
        "got {code} thanks, will think about it",
        "yes R1 {code} but only half",
        "R1 {code}?",
        "aprove R1 {code}",
        "/note R1 my code is {code}",
        "report flash Wharf down, ref {code}.",
        "/approve R1 {code} and {code} again",
    ],
)
@pytest.mark.parametrize("by_sms", [True, False])
def test_a_code_is_shown_to_nobody_whatever_it_comes_back_in(neoc, asked, words, by_sms):
    controller, text = asked
    (controller if by_sms else neoc.controller).says(words.format(code=code_in(text)))
    neoc.police.says("/show R1")
    assert code_in(text) not in " ".join([seen_by_others(neoc, controller, neoc.controller), *reports(neoc)])
    neoc.skip()


def test_a_code_that_somebody_else_passes_on_is_hidden_and_figures_are_not(neoc, asked):
    _, text = asked
    neoc.police.says(
        f"/report Found on a lost phone: APPROVE R1 {code_in(text)} or REJECT R1 {code_in(text)}"
    )
    neoc.police.says("/report Please APPROVE R1 9000 litres is all we have")
    assert reports(neoc) == [
        "Found on a lost phone: APPROVE R1 **** or REJECT R1 ****",
        "Please APPROVE R1 9000 litres is all we have",
    ]
    neoc.skip()


def test_the_codes_of_an_order_an_invitation_and_a_sign_in_are_hidden_too(neoc):
    controller = neoc.mobile_of(neoc.controller)
    controller.says("task logistics Send water")
    order = code_in(controller.gets("Not done yet"))
    neoc.controller.says("/invite officer logistics")
    neoc.controller.says("/web")
    invitation, sign_in = (re.search(r"\w{4}-\w{4}", one.text)[0] for one in neoc.controller.unread[:2])
    controller.sets_up(f"What are {order} and {invitation} and {sign_in} for")
    assert reports(neoc) == ["What are **** and ****-**** and ****-**** for"]
