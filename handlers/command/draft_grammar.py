"""The grammar that drafted documents share: `/COMMAND [STEP] [SECTION] [WORDS]`."""

from eoc.core import authority, drafts
from eoc.core.desk import Desk
from handlers.command.model import Answers, Check, Field, Place
from handlers.readers.basic import TEXT, FromProfile, OneOf

STEPS = ("add", "replace", "clear", "submit")


def fields(template: drafts.Template, more_steps: tuple[str, ...] = ()) -> tuple[Field, ...]:
    """The last field is not named `text`, so that editing the message cannot rewrite the document."""
    return (
        Field("step", OneOf("draft-step", (*STEPS, *more_steps)), required=_is_aimless),
        Field("section", FromProfile(template.sections), required=_needs_section),
        Field("words", TEXT, Place.REST, required=lambda answers: _step_in(answers) in ("add", "replace")),
    )


def _step_in(answers: Answers) -> str:
    """The step is "add" if a section is given with no step."""
    return answers.get("step") or ("add" if "section" in answers else "")


def may_write(template: drafts.Template) -> Check:
    return lambda desk, answers: authority.require(desk, template.permission)


def take_step(desk: Desk, template: drafts.Template, step: str, section: str, words: str) -> None:
    if step == "submit":
        drafts.submit(desk, template)
    elif step == "clear":
        drafts.clear(desk, template, section)
    else:
        (drafts.replace if step == "replace" else drafts.add)(desk, template, section, words)


def _is_aimless(answers: Answers) -> bool:
    return "words" in answers and "section" not in answers


def _needs_section(answers: Answers) -> bool:
    return _step_in(answers) in ("add", "replace", "clear")
