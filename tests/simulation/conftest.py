import pytest

from shipcalc import Project


@pytest.fixture(scope="session")
def plant():
    """A project with every size given."""
    return Project.from_dict(
        {
            "site": {"climate": "Wuerzburg"},
            "process": {
                "daily_heat": "2300 kWh",
                "return_temperature": "15 degC",
                "flow_temperature": "60 degC",
                "weekly_profile": "5_days_peak",
            },
            "field": {"collector": "FPC advanced", "gross_area": "590 m^2"},
            "store": {"volume": "44 m^3"},
        }
    )
