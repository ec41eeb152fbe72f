"""Reading "a gale warning remains in force for Vavaʻu, and is now cancelled for ʻEua".

If the text is unclear, a warning stays in force and applies everywhere.
"""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, replace
from itertools import groupby, pairwise

from eoc.profile import Profile
from eoc.warnings.advisories.terms import Term, terms_in
from eoc.warnings.by_area import CYCLONE, EVERYWHERE, LocalWarning, State

_VERBS = ("new", "continuing", "in-force", "previously", "cancelled")
_WHERE = ("areas", "and", "land", "waters")
_MOST_WORDS_BETWEEN = 6


@dataclass
class _Clause:
    verb: str = ""
    areas: dict[str, set[str]] = field(default_factory=dict)
    """For each area, `land` or `waters` if stated. The keys `country` and `rest` mean several areas."""
    excepted: list[str] | None = None
    parts_ahead: set[str] = field(default_factory=set)
    """`land` or `waters` stated before any area, as in "for the waters of"."""


@dataclass
class _Line:
    subjects: list[tuple[str, str]]
    """Pairs of (weather, level)."""
    clauses: list[_Clause] = field(default_factory=lambda: [_Clause()])
    is_supposed: bool = False
    """Unless the line has its own verb, it only says that a warning may be issued."""
    is_joined: bool = False
    """An "and" joins this line to the next, so it may share the next line's verb."""
    stands_alone: bool = True
    instead_of: "_Line | None" = None
    """The warning that this warning was raised or lowered from."""

    @property
    def has_verb(self) -> bool:
        return any(clause.verb not in ("", "previously", "supposed") for clause in self.clauses)


def read(text: str, profile: Profile) -> list[LocalWarning]:
    """A line with no area, such as the heading "Tropical cyclone alert", is for `EVERYWHERE`."""
    lines = _lines(_areas_last(terms_in(text, profile)))
    for line, following in reversed(list(pairwise(lines))):
        if line.is_joined and not line.has_verb and following.has_verb:
            line.clauses.append(
                _Clause(next(one.verb for one in reversed(following.clauses) if one.verb in _VERBS))
            )
    for line in lines:
        line.clauses = [clause for clause in line.clauses if clause.verb != "supposed"]
    said = [one for line in lines for one in _said_by(line, profile)]
    return _merged(one for each in said for one in _spread(each, said, profile))


def _areas_last(terms: Iterable[Term]) -> Iterator[Term]:
    """Move the areas to the end in a sentence such as "For Vavaʻu a gale warning is in force"."""
    for _, in_sentence in groupby(terms, key=lambda term: term.sentence):
        sentence = list(in_sentence)
        if sentence[0].sort != "areas" or sentence[0].words_before > _MOST_WORDS_BETWEEN:
            yield from sentence
            continue
        runs = [list(run) for _, run in groupby(sentence, key=lambda term: term.sort in _WHERE)]
        named_last = len(runs) % 2 and any(term.sort == "areas" for term in runs[-1])
        where: list[Term] = []
        for run in runs:
            if named_last or all(term.sort != "areas" for term in run):
                yield from run
            else:
                yield from where
                where = run
        yield from where


def _lines(terms: Iterable[Term]) -> list[_Line]:
    lines: list[_Line] = []
    line: _Line | None = None
    last = Term("", "", -1, 0, False)
    for term, following in pairwise([*terms, last]):
        is_near = term.sentence == last.sentence and term.words_before <= _MOST_WORDS_BETWEEN
        if not is_near or term.sort == "section":
            line = None
        if term.key == CYCLONE and (following.sort != "level" or following.words_before):
            line = None if line and line.has_verb else line  # Here "cyclone" only names the storm.
        elif term.sort == "weather" or (
            term.sort == "level" and last.sort == "all" and not term.words_before
        ):
            line = _with_subject(lines, line, term, last)
        elif line and term.sort == "name" and last.sort == "level":
            lines.pop()  # "Tropical Cyclone Warning Centre"
            line = None
        elif line and line.instead_of and term.sort == "continuing":
            line = line.instead_of  # "…is lowered to a gale warning, but remains in force for…"
            _add(line, term, last)
        elif line:
            _add(line, term, last)
        last = term
    return lines


def _with_subject(lines: list[_Line], line: _Line | None, term: Term, last: Term) -> _Line:
    subject = (term.key, "") if term.sort == "weather" else ("", term.key)
    is_listed = last.sort == "and" or term.after_comma
    if line and is_listed and line.clauses == [_Clause()]:
        line.subjects.append(subject)
        return line
    begun, is_near = _Line([subject]), term.sentence == last.sentence and term.words_before <= 2
    begun.stands_alone = term.sentence != last.sentence and term.words_before <= 1
    if line and last.sort == "replaced":
        begun.is_supposed, begun.instead_of = line.clauses[-1].verb == "supposed", line
        begun.clauses = [
            _Clause("previously", dict(_areas_of(line))),
            _Clause("" if begun.is_supposed else "new"),
        ]
    elif line and last.sort == "replaces":
        shared = dict(_areas_of(line))
        line.clauses, begun.clauses = [_Clause("new", shared)], [_Clause("cancelled", shared)]
    elif is_near and last.sort in ("none", "cancellation"):
        begun.subjects = [] if last.sort == "none" else begun.subjects
        begun.clauses = [_Clause("cancelled")]
    elif line:
        line.is_joined = is_listed
    lines.append(begun)
    return begun


def _areas_of(line: _Line) -> Iterator[tuple[str, set[str]]]:
    return (area for clause in line.clauses for area in clause.areas.items())


def _add(line: _Line, term: Term, last: Term) -> None:
    clause = line.clauses[-1]
    if term.sort == "level" and last.sort == "weather" and term.words_before <= 1:
        line.subjects = [(weather, level or term.key) for weather, level in line.subjects]
    elif term.sort == "supposed":
        line.is_supposed = True
        line.clauses.append(_Clause("supposed"))
    elif term.sort in (*_VERBS, "replaced", "cancellation"):
        verb = term.sort if term.sort in _VERBS else "cancelled"
        if last.sort != "supposed":
            line.clauses.append(_Clause(verb))
        elif verb == "cancelled":  # "May be cancelled" means that the warning is in force now.
            line.is_supposed = False
    elif term.sort == "except":
        clause.excepted = []
    elif term.sort in ("land", "waters"):
        _add_part(clause, term.sort)
    elif term.sort in ("areas", "country", "rest") and (last.sort, term.sort) != ("rest", "country"):
        for area in term.key.split() or [term.sort]:
            if clause.excepted is None:
                clause.areas.setdefault(area, set(clause.parts_ahead))
            else:
                clause.excepted.append(area)


def _add_part(clause: _Clause, part: str) -> None:
    """Apply "land areas" or "coastal waters" to all the areas named since the last such words."""
    if not clause.areas:
        clause.parts_ahead.add(part)
        return
    bare = [area for area, parts in clause.areas.items() if not parts]
    shared = {part} if bare else next(reversed(clause.areas.values()))
    shared.add(part)
    clause.areas |= dict.fromkeys(bare, shared)


def _said_by(line: _Line, profile: Profile) -> Iterator[LocalWarning]:
    levels = list(profile.warnings.levels)
    for weather, level in line.subjects:
        if not weather:  # "All warnings are now cancelled."
            if line.clauses[-1].verb == "cancelled":
                yield from _everything_cancelled(line, profile)
        elif weather == CYCLONE and level not in levels[:2]:
            continue  # The advisory's own heading.
        elif line.has_verb or (level and _is_a_heading(line, weather)):
            for state, area, waters_only in _states(line, profile):
                yield LocalWarning(area, weather, level, state, waters_only)


def _is_a_heading(line: _Line, weather: str) -> bool:
    has_areas = any(clause.areas for clause in line.clauses)
    return not line.is_supposed and (line.stands_alone or has_areas or weather == CYCLONE)


def _everything_cancelled(line: _Line, profile: Profile) -> Iterator[LocalWarning]:
    advisories = profile.warnings.advisories
    for weather in advisories.weather if advisories else ():
        for state, area, _ in _states(line, profile):
            yield LocalWarning(area, weather, "", state)


def _states(line: _Line, profile: Profile) -> Iterator[tuple[State, str, bool]]:
    """Areas before a verb belong to it. If the verb has its own areas, the earlier areas are "continuing"."""
    waiting = _Clause()
    for clause in line.clauses:
        is_opening = clause.verb in ("", "previously", "in-force") and clause is not line.clauses[-1]
        if is_opening:
            waiting = replace(clause, areas=waiting.areas | clause.areas)
            continue
        state: State = (
            "new" if clause.verb == "new" else "cancelled" if clause.verb == "cancelled" else "continuing"
        )
        own = _listed(clause if clause.areas or not waiting.areas else waiting, profile)
        yield from ((state, area, waters_only) for area, waters_only in own.items())
        if clause.areas and waiting.areas and EVERYWHERE not in own:
            later = {
                area for one in line.clauses if one.verb == "cancelled" for area in _listed(one, profile)
            }
            left = _listed(waiting, profile).items()
            yield from (("continuing", area, only) for area, only in left if area not in later)
        waiting = _Clause()


def _listed(clause: _Clause, profile: Profile) -> dict[str, bool]:
    """For each area, whether the warning is for its waters only."""
    listed = {}
    for name, parts in (clause.areas or {EVERYWHERE: clause.parts_ahead}).items():
        excepted = clause.excepted or ()
        rest = " ".join((name, *excepted))
        for area in profile.geography.areas if name == "country" else [rest if name == "rest" else name]:
            if area not in excepted:
                listed[area] = parts == {"waters"}
    return listed


def _spread(one: LocalWarning, said: list[LocalWarning], profile: Profile) -> list[LocalWarning]:
    """Expand "the rest of Tonga" to the areas that are not named in a similar warning in force."""
    name, *excepted = one.area.split(" ")
    if name != "rest":
        return [one]
    weather = profile.warnings.weather
    winds = {key for key, each in weather.items() if each.sets_level or "wind" in key} - {CYCLONE}
    rivals = winds if one.what in winds else {one.what}
    named = {other.area for other in said if other.what in rivals and other.is_in_force}
    return [one._replace(area=area) for area in profile.geography.areas if area not in {*named, *excepted}]


def _merged(warnings: Iterable[LocalWarning]) -> list[LocalWarning]:
    """If two lines give the same warning for the same area, keep the line that leaves more in force."""
    kept: dict[tuple[str, str, str], LocalWarning] = {}
    for one in warnings:
        rivals = (kept.get(one[:3], one), one)
        kept[one[:3]] = max(rivals, key=lambda each: (each.is_in_force, not each.waters_only))
    return list(kept.values())
