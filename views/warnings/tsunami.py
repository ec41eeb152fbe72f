"""The tsunami table's advice, for a terminal or a program. In chat it is a notice with rows."""

from eoc.warnings.tsunami import Advice
from locales.wording import Wording


def as_text(advice: Advice, say: Wording) -> str:
    rows = (f"{say.inline(label)}: {say.inline(value)}" for label, value in advice.facts)
    return "\n".join([say("tsunami.advice", product=advice.product), *rows])


def as_json(advice: Advice, say: Wording) -> dict[str, object]:
    return {
        "product": say.inline(advice.product),
        "template": advice.template,
        "audience": say.inline(advice.audience) or None,
        "action": say.inline(advice.action),
        "row": say.inline(advice.row) or None,
        "distance_km": advice.distance,
        "downgrade_to": as_json(advice.downgrade, say) if advice.downgrade else None,
        "notes": [say.inline(note) for note in advice.notes],
    }
