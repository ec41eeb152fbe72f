"""Who is acting, where, when and in which incident, changes only within a scope."""

from datetime import timedelta

import pytest

from eoc.core.desk import Origin
from locales.phrase import Refusal


def context_of(desk):
    return desk.member, desk.origin, desk.now, desk.incident, desk.exercise


@pytest.mark.parametrize("name", ["member", "origin", "now", "incident", "exercise"])
def test_none_can_be_assigned(neoc, name):
    with neoc.centre.reading() as desk, pytest.raises(AttributeError):
        setattr(desk, name, None)


def test_a_refused_message_leaves_nothing_behind_for_the_next(neoc):
    with neoc.centre.reading() as desk:
        before, police = context_of(desk), desk.directory.by_account[neoc.police.address]
        with pytest.raises(Refusal), desk.attending(police, Origin(neoc.police.address, desk.now)):
            desk.file_under("E9", True)
            assert context_of(desk)[::3] == (police, "E9")
            raise Refusal("refused.no-record", ref="M1")
        assert context_of(desk) == before


def test_a_scope_puts_back_only_what_it_changed(neoc):
    with neoc.centre.reading() as desk:
        with desk.scope(now=desk.now - timedelta(hours=1)):
            assert desk.now < neoc.now
            desk.file_under("E9", False)
        assert (desk.now, desk.incident) == (neoc.now, "E9")
