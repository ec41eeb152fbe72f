"""The SitRep on paper (appendix 3). Once submitted, its words and figures come from its own record."""

from eoc.core.desk import Desk
from eoc.core.kinds import Details
from eoc.sitreps import facts as sitrep_facts
from eoc.sitreps import lifecycle
from eoc.sitreps.figures import Data
from eoc.sitreps.kinds import SitRep
from locales.phrase import Phrase
from locales.wording import Wording
from storage.tables import Record
from views.paper.document import Block, Boxes, Document, Heading, Text
from views.sitreps.paper_parts import Parts


def document(desk: Desk, say: Wording, record: Record) -> Document:
    say, number = say.with_dates(), lifecycle.number_of(record)
    parts = Parts(desk, say, sitrep_facts.of(desk, record), number)
    marks = {"exercise.mark": record.exercise, "sitrep.mark": record.status != SitRep.Status.RELEASED}
    seal = SitRep.of(record).seal
    return Document(
        title=say.inline(Phrase("sitrep.paper", number=number)),
        subtitle=parts.facts["response"],
        issuer=say.inline(desk.profile.centre.phrase),
        footer=f"{record.ref} · {say.inline(Phrase('sitrep.local-time', zone=str(say.zone)))}",
        marks=[say.inline(Phrase(key)) for key, applies in marks.items() if applies],
        blocks=[
            _heading(parts, record),
            *_sections(desk, parts, record),
            parts.boxes(sign_offs(record, parts.facts), across=4),
            *([Text(f"{say.inline(Phrase('journal.seal'))}: {seal}", small=True)] if seal else []),
        ],
    )


def _heading(parts: Parts, record: Record) -> Boxes:
    facts = parts.facts
    date = Details.of(record).decided_at if record.status == SitRep.Status.RELEASED else facts["until"]
    period = f"{parts.say.inline(facts['since'])} – {parts.say.inline(facts['until'])}"
    return parts.boxes(
        [
            (Phrase("sitrep.response"), facts["response"] or "–"),
            (Phrase("sitrep.number"), f"{parts.number} ({record.ref})"),
            (Phrase("sitrep.date"), date),
            (Phrase("field.operational_period"), period),
        ]
    )


def _sections(desk: Desk, parts: Parts, record: Record) -> list[Block]:
    """The sections in the profile's order, then any written ones that the profile no longer has."""
    form, written = desk.profile.sitrep.sections, SitRep.of(record).content.get("sections", {})
    blocks: list[Block] = []
    for key in dict.fromkeys([*form, *written]):
        body: list[Block] = [Text(line) for line in written.get(key, "").splitlines() if line.strip()]
        body += parts.of(form[key]) if key in form else []
        title = parts.say.inline(form[key].phrase) if key in form else key
        blocks += [Heading(title), *(body or [Text(parts.say("sitrep.nothing"))])]
    return blocks


def sign_offs(record: Record, facts: Data) -> list[tuple[Phrase, object]]:
    signed, not_yet = SitRep.of(record).signed, Phrase("sitrep.not-yet")
    return [
        (Phrase("sitrep.prepared-by"), facts.get("prepared_by", not_yet)),
        (Phrase("sitrep.approved-by"), signed.get("approved_by", not_yet)),
        (Phrase("sitrep.released-by"), signed.get("released_by", not_yet)),
        (Phrase("sitrep.next-due"), facts["next_due"] or Phrase("sitrep.unscheduled")),
    ]
