from io import BytesIO

import pytest
from matplotlib.image import imread

from views.core.charts import stacked_bars

# A letter that the font lacks is only a warning.
pytestmark = pytest.mark.filterwarnings("error::UserWarning")

RED, BLUE = (1, 0, 0), (0, 0, 1)
LONG = "Kulupu Meʻakai mo e Maʻuʻanga Moʻui / Food Security and Livelihoods Cluster"


def draw(rows, late, on_time, title="Ngaahi fatongia / Tasks", empty="None", mark=""):
    series = [("Tōmui / Late", "#ff0000", late), ("On time", "#0000ff", on_time)]
    return imread(BytesIO(stacked_bars(title, rows, series, empty, mark)))[:, :, :3]


def longest_run(picture, colour):
    return (picture == colour).all(axis=2).sum(axis=1).max()


def test_bars_are_as_long_as_their_counts():
    picture = draw(["Logistics"], [10], [30])
    assert longest_run(picture, BLUE) / longest_run(picture, RED) == pytest.approx(3, rel=0.02)


def test_a_count_of_one_shows_beside_thousands():
    picture = draw(["Logistics"], [1], [9000])
    assert (picture[-100:] == RED).all(axis=2).any()


@pytest.mark.parametrize("rows", [[LONG] * 30, ["W" * 200], ["Ngāue " * 40], [r"$\broken{ and $5"]])
def test_any_label_stays_on_a_picture_that_telegram_accepts(rows):
    picture = draw(rows, [1200] * len(rows), [3400] * len(rows), title=rows[0])
    height, width, _ = picture.shape
    assert height + width <= 10_000
    assert (picture[:, :20] == 1).all()
    assert (picture[:, -20:] == 1).all()


@pytest.mark.parametrize(("rows", "counts"), [([], []), (["Logistics"], [0])])
def test_with_nothing_to_show_it_says_so(rows, counts):
    picture = draw(rows, counts, counts, empty="Nothing is open")
    assert longest_run(picture, RED) == 0
    assert (picture < 1).sum() > (draw(rows, counts, counts, empty="") < 1).sum()


def test_the_mark_is_drawn_in_red_above_the_title():
    def reddest(picture):
        return (picture[:100, :, 0] - picture[:100, :, 1]).max()

    assert reddest(draw([], [], [], mark="ʻAHIʻAHI / EXERCISE")) > 0.5
    assert reddest(draw([], [], [])) == 0
