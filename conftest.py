"""Settings shared by the unit tests, the doctests and the chapters."""

import os
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

settings.register_profile(
    "seeded",
    derandomize=True,
    max_examples=30,
    deadline=None,
    database=None,
    suppress_health_check=[HealthCheck.too_slow],
)
settings.load_profile("seeded")

# The chapters' kernels inherit this, and try every explorer at the ends of its ranges.
os.environ["SHIPCALC_EXPLORERS"] = "check"
# A kernel named python3 in the user's home must not stand in for this environment's.
os.environ["JUPYTER_PREFER_ENV_PATH"] = "1"


@pytest.fixture(scope="session")
def samples():
    """The folder of real weather and meter files, which is not part of the project."""
    folder = os.environ.get("SHIPCALC_SAMPLES")
    if not folder:
        pytest.skip("set SHIPCALC_SAMPLES to the folder of sample files")
    return Path(folder)
