"""The same examples on every run. `NEOC_EXAMPLES=20 pytest tests/properties` tries twenty times as many."""

import os

from hypothesis import HealthCheck, settings


def examples(count, **more):
    return settings(
        max_examples=count * int(os.environ.get("NEOC_EXAMPLES", "1")),
        derandomize=True,
        database=None,
        deadline=None,
        suppress_health_check=list(HealthCheck),
        **more,
    )
