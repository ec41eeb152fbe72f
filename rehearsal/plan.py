"""The size of a rehearsal. Times are in hours from its start, which is at 06:00."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Plan:
    hours: float
    crowd: int
    """Officers in each function, and liaison officers in each agency."""
    outposts: bool
    """Whether the island EOCs and the clusters take part."""
    matters: int
    """What people say unprompted. With their answers, they send about three times as many messages."""
    shift: float
    storm: tuple[float, float]
    """Three times as busy, and more urgent. Any other hour is ordinary, unless the cable is cut."""
    cut: tuple[float, float]
    kills: int
    kills_until: float
    """The rest is one unbroken run, in which a leak would show."""

    def shift_at(self, hour):
        """Which of the two teams is on."""
        return int(hour // self.shift) % 2

    def is_stormy(self, hour):
        return self.storm[0] <= hour < self.storm[1]

    def is_ordinary(self, hour):
        return not self.is_stormy(hour) and not self.cut[0] <= hour < self.cut[1]


FULL = Plan(72, 7, True, 2000, shift=12, storm=(24, 36), cut=(30, 36), kills=50, kills_until=48)
SHORT = Plan(1, 1, False, 25, shift=0.5, storm=(0.3, 0.8), cut=(0.7, 0.8), kills=4, kills_until=0.6)
