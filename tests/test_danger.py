"""Reading that a life is in danger. The messages and their labels are model-written."""

import json
from pathlib import Path

import pytest

from eoc.core.danger import is_worrying, says_safe, signs_in
from eoc.profile import ProfileError, load_profile

# For each kind, a message in English and one in Tongan.
KINDS = {
    "trapped": ("Tree down at Sopu, 2 people under it", "FIHIA e toko 3 i he fale"),
    "drowning": ("A wave dragged my cousin off the wharf", "Kole tokoni fakavavevave oku melemo e tamasii"),
    "sea-coming-in": ("TSUNAMI coming ashore", "Peaukula"),
    "not-breathing": ("The driver has stopped breathing", "ʻOku ʻikai ke mānava ʻa e fineʻeiki"),
    "fire": ("Fire at Popua store, send someone", "ʻOku vela ʻa e falelotu"),
    "missing": ("Three divers missing since noon", "KUMI e tamasii kuo puli"),
    "injury": ("The farmer is losing a lot of blood", "Kuo lavea lahi ʻa e fakaʻuli"),
    "illness": ("Our pastor is having a heart attack", "Kuo pā kālava ʻeku kui"),
    "childbirth": ("My niece is in labour at the hall", "ʻOku teu fāʻele hoku tehina"),
    "violence": ("A drunk is chasing us with a machete", "ʻOku fuhu e kau tangata ʻaki e helepelu"),
    "rescue": ("We need an ambulance at Pea", "Fakahaofi mai kimautolu"),
}


@pytest.fixture(scope="module")
def tonga():
    return load_profile("tonga")


def extending(folder, text):
    path = folder / "ours.toml"
    path.write_text(f'extends = "tonga"\n{text}', "utf-8")
    return load_profile(str(path))


@pytest.mark.parametrize(("kind", "text"), [(kind, text) for kind, texts in KINDS.items() for text in texts])
def test_each_kind_is_read_in_both_languages(tonga, kind, text):
    assert kind in signs_in(tonga, text).kinds


@pytest.mark.parametrize(
    "text",
    [
        "fihia",
        "emergency",
        "now chest deep, 4 children on the roof, need boat NOW",
        "Two lads dangling from the mast",
        "Granny is slumped in her chair",
        "The toddler swallowed bleach",
        "Dinghy on fire i Neiafu",
        "toko 2 trapped i he fale",
        "Kuo puli ʻa Viliami",
        "No power people trapped",
        "Nobody hurt at the hall, but a boy is trapped next door",
        "One was rescued, two are still trapped",
        "The lorry crushed a worker",
    ],
)
def test_danger_is_read_however_it_is_put(tonga, text):
    assert signs_in(tonga, text)


@pytest.mark.parametrize(
    "text",
    [
        "2 PEOPLE TRAPPED",
        "2 people traped",
        "2 people trappppped",
        "boy drwoning",
        "shes unconsious",
        "he isn’t breathing",
        "ʻOku ʻikai mānava",
        "'Oku 'ikai manava",
        "oku ikai manava",
    ],
)
def test_slips_capitals_and_a_missing_glottal_stop_make_no_difference(tonga, text):
    assert signs_in(tonga, text)


@pytest.mark.parametrize("text", ["I tripped on the step", "A queue is forming", "We are checking the list"])
def test_an_ordinary_word_is_not_taken_for_a_slip(tonga, text):
    assert not signs_in(tonga, text)


@pytest.mark.parametrize(
    ("hint", "at_stake"),
    [
        ("The van overturned", "4 people inside"),
        ("A boy is hurt", "hurry"),
        ("Kuo lavea e tangata", "vave mai"),
    ],
)
def test_a_hint_is_danger_only_with_something_at_stake(tonga, hint, at_stake):
    assert not signs_in(tonga, hint)
    assert not signs_in(tonga, at_stake)
    assert signs_in(tonga, f"{hint}, {at_stake}")


@pytest.mark.parametrize(
    "text",
    [
        "Nobody trapped",
        "No one is missing or trapped",
        "Trapped: 0",
        "She is not bleeding",
        "ʻIkai ha taha ʻe fihia",
    ],
)
def test_a_denied_sign_is_no_danger(tonga, text):
    assert not signs_in(tonga, text)


@pytest.mark.parametrize(
    "text",
    [
        "",
        "fire truck needs fuel",
        "battery dying",
        "help",
        "all 3 are out now",
        "cant get there road flooded",
        "the blue one next to the church",
        "Warning the road is cut",
        "Send fuel",
        "Emergency meeting at noon",
        "Missing three pages of the list",
        "Need 12 machetes for clearing",
        "Foaki mai ha vai kataki",
        "Fakatuutamaki e hala",
        "Kuo puli e kī",
    ],
)
def test_everyday_words_are_no_danger(tonga, text):
    assert not signs_in(tonga, text)


@pytest.mark.parametrize(
    "text",
    [
        "ʻAve e vai ki he kakai",
        "ʻOku langa e falelotu",
        "ʻOmai ha vai kia Mele",
        "Ke toki foki ʻapongipongi",
        "ʻOku ʻikai ngāue e letiō",
        "Going to the house I told you about",
        "We are in Mole Street",
    ],
)
def test_a_short_tongan_word_is_not_taken_for_one_spelt_like_it(tonga, text):
    assert not signs_in(tonga, text)


@pytest.mark.parametrize(
    "text",
    [
        "Call us if anyone is trapped",
        "Is anyone trapped?",
        "There is a risk of drowning at the ford",
        "Kapau ʻe vela e fale, hola",
        "Exercise: bus crash at Pea",
        "In the drill 3 people are trapped",
        "A boy drowned here two years ago",
        "Ko e akoako: ʻoku vela e fale",
        "The trapped driver has been freed",
        "The store was on fire, the fire is out",
        "Naʻe fihia e toko 2, kuo nau hao",
    ],
)
def test_what_is_supposed_practised_or_over_is_no_danger(tonga, text):
    assert not signs_in(tonga, text)


@pytest.mark.parametrize(
    "text",
    ["This is real, not an exercise: bus crash at Pea", "This is real, not a drill, man not breathing"],
)
def test_a_denied_practice_is_no_practice(tonga, text):
    assert signs_in(tonga, text)


@pytest.mark.parametrize(
    "text",
    [
        "Boy drowning near the training centre",
        "A man is having a heart attack at the funeral",
        "Had surgery last week now bleeding heavily",
        "Two fishermen missing since last week",
        "He is unconscious, he was fine at lunch",
    ],
)
def test_a_passing_word_does_not_take_back_a_sign(tonga, text):
    assert signs_in(tonga, text)


def test_the_words_are_quoted_as_they_were_typed(tonga):
    assert signs_in(tonga, "At Sopu: TRAPED. Also ʻoku melemo").quoted == ("TRAPED", "melemo")


def test_only_a_few_words_are_quoted_and_each_once(tonga):
    signs = signs_in(tonga, "Trapped. Trapped. Drowning. Unconscious. Explosion.")
    assert signs.quoted == ("Trapped", "Drowning", "Unconscious")
    assert "fire" in signs.kinds


@pytest.mark.parametrize(
    "text",
    [
        "no, I am hurt",
        "ʻIkai",
        "not really",
        "ok but my leg is cut",
        "we are stuck",
        "I don't feel safe",
        "help",
        "ʻoku ou lavea",
        "ikai ke u malu",
        "yes. The driver is unconscious",
    ],
)
def test_a_worrying_answer(tonga, text):
    assert is_worrying(tonga, text)
    assert not says_safe(tonga, text)


@pytest.mark.parametrize(
    "text",
    [
        "yes",
        "ʻio",
        "all good",
        "sai pe",
        "oku ou malu",
        "safe, no problems",
        "no problems, all fine",
        "no problems",
        "safe, nobody hurt",
        "ʻIo, ʻikai ha palopalema",
    ],
)
def test_a_safe_answer(tonga, text):
    assert says_safe(tonga, text)
    assert not is_worrying(tonga, text)


@pytest.mark.parametrize(
    "text",
    [
        "road is open",
        "no water at the hall",
        "power lost at Kolovai",
        "we lost signal for a while",
        "the water is not safe to drink",
        "ʻikai ke sai e hala",
        "safe?",
    ],
)
def test_an_ordinary_report_is_neither(tonga, text):
    assert not is_worrying(tonga, text)
    assert not says_safe(tonga, text)


def test_a_centre_adds_to_the_lists_and_loses_nothing(tonga, tmp_path):
    ours = extending(
        tmp_path,
        """
        danger.words.person.ours = "caver, cavers"
        danger.signs.trapped.ours = ["code purple"]
        danger.context.harmless.ours = ["mayday parade"]
        """,
    )
    for text in ("Cavers missing", "Code purple"):
        assert signs_in(ours, text) and not signs_in(tonga, text)
    assert signs_in(tonga, "Mayday parade") and not signs_in(ours, "Mayday parade")
    assert all(signs_in(ours, text) for texts in KINDS.values() for text in texts)


def test_a_profile_without_tongan_still_reads_english():
    profile = load_profile("saint-lucia")
    assert all(signs_in(profile, english) for english, _ in KINDS.values())
    assert not signs_in(profile, "fihia")


@pytest.mark.parametrize(
    ("pattern", "told"),
    [
        ("@persons missing", "there is no list of words called 'persons'"),
        ("the? roof", "must start with a word that is not optional"),
        ("roof ..", "end with a word"),
        ("roof .. the? wall", "the word after a gap cannot be optional"),
        ("roof||wall", "'' is not a word"),
    ],
)
def test_a_malformed_pattern_is_named_with_its_file_and_key(tmp_path, pattern, told):
    with pytest.raises(ProfileError) as fault:
        extending(tmp_path, f'danger.signs.trapped.ours = ["{pattern}"]')
    assert f"ours.toml: danger.signs.trapped.ours: '{pattern}' cannot be read" in str(fault.value)
    assert told in str(fault.value)


def test_an_unknown_context_is_refused(tmp_path):
    with pytest.raises(ProfileError, match=r"danger\.context\.harmles: there is no such context: .*harmless"):
        extending(tmp_path, 'danger.context.harmles.ours = ["fire sale"]')


@pytest.mark.parametrize(
    ("text", "shows_danger"),
    [
        ("A plank went through his shoulder", True),
        ("ʻOku pipiki e leka he maea", True),
        ("The rope is in the dinghy", False),
        ("The children want a rope for the tent", False),
    ],
)
def test_two_kinds_of_clue_show_danger_unless_it_is_about_supplies(tonga, text, shows_danger):
    assert bool(signs_in(tonga, text)) == shows_danger


def test_it_meets_its_targets_on_the_measured_messages(tonga):
    lines = (Path(__file__).parent / "danger-messages.jsonl").read_text("utf-8").splitlines()
    judged = [(bool(signs_in(tonga, case["text"])), case["danger"]) for case in map(json.loads, lines)]
    found, missed, false = (judged.count(pair) for pair in ((True, True), (False, True), (True, False)))
    assert found / (found + missed) >= 0.90
    assert found / (found + false) >= 0.85
