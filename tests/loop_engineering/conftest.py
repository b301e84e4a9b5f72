import pytest

from shipcalc import Project


@pytest.fixture(scope="session")
def plant():
    return Project.from_dict(
        {
            "site": {"climate": "Wuerzburg"},
            "process": {
                "daily_heat": "2400 kWh",
                "return_temperature": "15 degC",
                "flow_temperature": "60 degC",
                "daily_profile": [1] * 24,
            },
            "field": {"collector": {"eta0": 0.8, "a1": 4, "a2": 0.01}},
        }
    )
