from pathlib import Path

import pytest

from eoc.core.incoming_file import File
from tests.centre import Neoc
from tests.cli.conftest import neoc as terminal  # noqa: F401

PHOTO = b"\xff\xd8 a roof"


def morning(neoc):
    """A little of everything that a centre keeps."""
    neoc.director.sets_up("/activate standby TC Test")
    photo = File(kind="photo", name="roof.jpg", path="M1/roof.jpg", size=len(PHOTO))
    neoc.redcross.sets_up("/report immediate Kuo holo ʻa e fale ʻi Māʻufanga", files=(photo,))
    neoc.operations.sets_up("/task logistics Send 40 tarpaulins")
    neoc.logistics.sets_up("/ack T1")
    neoc.logistics.sets_up("/request 200 litres of diesel")
    neoc.controller.sets_up("/approve R1")
    neoc.police.sets_up("/update damage Eua injured=4")


@pytest.fixture
def centre(terminal):  # noqa: F811
    """The centre that the terminal's config describes, after a morning's work."""
    Path("attachments/M1").mkdir(parents=True)
    Path("attachments/M1/roof.jpg").write_bytes(PHOTO)
    neoc = Neoc("sqlite:///neoc.db")
    morning(neoc)
    yield neoc
    neoc.close(audited=False)
