"""What people type. The Tongan is model-written."""

_PLACES = ("Kolovai", "Nomuka", "Pangai", "Neiafu", "Houma", "Lapaha", "ʻOhonua", "Haʻateiho", "Vaini")
_WORDS = {
    "en": {
        "report": (
            "Road cut at {}",
            "Power lines down at {}",
            "A roof is off the hall at {}",
            "Flooding at {}",
        ),
        "task": ("Send water to {}", "Clear the road at {}", "Check the shelter at {}"),
        "request": ("Hire a truck for {}", "Buy fuel for {}"),
    },
    "to": {
        "report": ("Kuo motu ʻa e hala ʻi {}", "Kuo mate ʻa e ʻuhila ʻi {}", "ʻOku tāfea ʻa {}"),
        "task": ("ʻAve ha vai ki {}", "Fakaʻatā ʻa e hala ʻi {}"),
        "request": ("ʻOmai ha loli ki {}", "Fakatau ha lolo ki {}"),
    },
}
_TONGAN = {
    "report": "lipooti",
    "task": "fatongia",
    "request": "kole",
    "ack": "mahino",
    "done": "osi",
    "progress": "fakamuimuitaha",
    "approve": "fakangofua",
    "reject": "taetali",
    "close": "tapuni",
    "tick": "fakailonga",
    "signin": "hu",
    "signout": "tutuku",
    "mine": "aku",
    "status": "tuunga",
}
ENDINGS = {
    "en": {"close": "Dealt with", "progress": "Half way", "tick": "all"},
    "to": {"close": "Kuo ʻosi", "progress": "Kuo ʻosi ʻa e vaeua", "tick": "kotoa"},
}
REPLIES = {
    "en": {"ack": "ok", "approve": "yes", "reject": "no"},
    "to": {"ack": "mahino", "approve": "ʻio", "reject": "ʻikai"},
}


def command(name, language, *words):
    return " ".join((f"/{_TONGAN[name] if language == 'to' else name}", *filter(None, words)))


def matter(deed, language, tag, chance):
    """The tag is how the matter is known again, whatever reference the bot gives it."""
    return f"{tag} {chance.choice(_WORDS[language][deed]).format(chance.choice(_PLACES))}"


def carelessly(text, chance):
    """A slip that should make no difference."""
    name, gap, rest = text.partition(" ")
    return chance.choice((name.upper() + gap + rest, f"{name}  {rest} ", text.replace("ʻ", "'")))


def misspelt(text):
    """Two letters of the command change places."""
    return text[:2] + text[3] + text[2] + text[4:]
