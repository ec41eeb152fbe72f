"""The same examples on every run. `NEOC_EXAMPLES=20 pytest tests/properties` tries twenty times as many."""

import os

from hypothesis import HealthCheck, settings

ROUNDS = int(os.environ.get("NEOC_EXAMPLES", "1"))


def examples(count, **more):
    return settings(
        max_examples=count * ROUNDS,
        derandomize=True,
        database=None,
        deadline=None,
        suppress_health_check=list(HealthCheck),
        **more,
    )
