"""Each reader's language."""


def test_a_person_chooses_their_language(neoc):
    neoc.police.says("/language")
    neoc.police.taps(neoc.police.gets("Choose a language"), "Tongan")
    neoc.police.gets("Lea: Lea faka-Tonga.")
    neoc.restart()
    neoc.police.says("/show M1")
    neoc.police.gets("ʻOku ʻikai ha M1")


def test_a_groups_language_is_its_leads_to_choose(neoc):
    neoc.officer.says("/language to", to=neoc.logistics_group)
    neoc.logistics_group.gets("Who can: Logistics Manager", "send /language to me privately")
    neoc.logistics.says("/lea faka-tonga", to=neoc.logistics_group)
    neoc.logistics_group.gets("Lea: Lea faka-Tonga.")
    neoc.logistics.says("/mine")
    neoc.logistics.gets("Nothing is open")


def test_a_mixed_group_reads_both_and_peoples_words_once(neoc):
    neoc.controller.sets_up("/language both", to=neoc.imt)
    neoc.police.sets_up("/request flash Hire a digger")
    card = neoc.imt.card("R1")
    assert card.text.count("Hire a digger") == card.text.count("Test Police") == 1
    assert "Kole ke tuʻutuʻuni / Request to decide" in card.text
    neoc.controller.replies(card, "reject Too dear")
    assert neoc.imt.gets("Kuo taʻetali", "R1 rejected").text.count("Too dear") == 1
    neoc.police.gets("R1 rejected")


def test_decision_prompts_and_precedence_keep_their_english(neoc):
    neoc.controller.sets_up("/lea to")
    neoc.police.sets_up("/request flash Hire a digger")
    card = neoc.controller.card("R1")
    assert "FAKATUʻUTĀMAKI (FLASH)" in card.text
    assert "fakangofua (approve) pe taʻetali (reject)" in card.text
    assert list(card.buttons) == ["Fakangofua (Approve)", "Taʻetali (Reject)"]
