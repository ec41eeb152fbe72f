import pytest

from locales.folding import Vocabulary, fold, squash

UNITS = Vocabulary([("Shelter", "function"), ("Shelter Cluster", "cluster"), ("Haʻapai", "island")])


@pytest.mark.parametrize("mark", [*"ʻʼʹ'‘’`´ˊ", ""])
def test_every_way_of_typing_the_fakaua(mark):
    assert fold(f"{mark}IKAI ta{mark}etali") == "ikai taetali"


@pytest.mark.parametrize("typed", ["ngāue", "NGĀUE", "nga\u0304ue", "ngäue", "ngáue", "\u200engaue"])
def test_every_way_of_typing_a_macron(typed):
    assert fold(typed) == "ngaue"


def test_small_words_join_and_split_but_a_question_stays_one():
    assert squash("Kuo ʻosi!") == squash("kuoosi") == "kuoosi"
    assert squash("ok?") == "ok?"


def test_the_longest_name_is_taken_and_the_rest_is_unaltered():
    assert UNITS.take("shelter-cluster ʻAve  Vai") == ("cluster", "ʻAve  Vai")
    assert UNITS.take("SHELTER cluster") == ("cluster", "")
    assert UNITS.take("ha'apai: Vai") == ("island", "Vai")


@pytest.mark.parametrize("text", ["", "...", "shelters", "the shelter", "shel"])
def test_part_of_a_word_is_no_match(text):
    assert UNITS.take(text) is None


def test_a_slip_is_only_suggested():
    assert (UNITS.get("sheltr"), UNITS.nearest("sheltr"), UNITS.nearest("boat")) == (None, "function", None)
