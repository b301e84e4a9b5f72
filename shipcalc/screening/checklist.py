"""The checklist of VDI 3988 as Pag et al. print it (Table 1), filled in for a tank cleaner."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from types import MappingProxyType

from shipcalc.load_profiles import Profile


@dataclass(frozen=True)
class HeatSink:
    """Something that takes heat. Central sinks are numbered Z1, Z2, …, distributed ones D1, …"""

    name: str
    temperature_c: float


@dataclass(frozen=True, kw_only=True)
class FeedInPoint:
    """A heat sink on the short list.

    Attributes:
        lowest_c: The lower end of the temperatures that the solar plant is asked for.
        highest_c: Their upper end.
        summer_day_kwh: The heat demand on a summer day.
        distance_m: To the solar plant or its store, one way.
        weekly_profile: The running times, as `shipcalc.load_profiles` names them.
        annual_profile: The same for the year.
        longest_pause: The longest time without demand.
        connection: How solar heat would enter.
        equipment: What would have to be added.
    """

    name: str
    lowest_c: float
    highest_c: float
    summer_day_kwh: float
    distance_m: float
    weekly_profile: Profile
    annual_profile: Profile = "constant"
    longest_pause: str
    connection: str
    equipment: str


@dataclass(frozen=True, kw_only=True)
class Checklist:
    """A site's heating network, its heat sinks, and those where solar heat could enter."""

    network_flow_c: float
    network_return_c: float
    sinks: Mapping[str, HeatSink]
    points: Mapping[str, FeedInPoint]


_SINKS = {
    "Z1": HeatSink("network flow", 120),
    "Z2": HeatSink("network return", 90),
    "D1": HeatSink("space heating", 60),
    "D2": HeatSink("dishwasher", 80),
    "D3": HeatSink("hot water", 60),
    "D4": HeatSink("dryer", 140),
}
_POINTS = {
    "Z2": FeedInPoint(
        name=_SINKS["Z2"].name,
        lowest_c=100,
        highest_c=130,
        summer_day_kwh=2500,
        distance_m=10,
        weekly_profile="7_days",
        longest_pause="some hours at weekends",
        connection="lift the network's return",
        equipment="exchanger, valves",
    ),
    "D1": FeedInPoint(
        name=_SINKS["D1"].name,
        lowest_c=70,
        highest_c=70,
        summer_day_kwh=0,
        distance_m=20,
        weekly_profile="7_days",
        annual_profile=(1, 1, 1, 1, 0, 0, 0, 0, 0, 1, 1, 1),
        longest_pause="May to September",
        connection="lift the radiators' return",
        equipment="exchanger, valves",
    ),
    "D3": FeedInPoint(
        name=_SINKS["D3"].name,
        lowest_c=20,
        highest_c=70,
        summer_day_kwh=1200,
        distance_m=30,
        weekly_profile="5_days",
        longest_pause="Friday noon to Monday",
        connection="warm the cold feed of the existing tanks",
        equipment="exchanger, valves, perhaps a tank",
    ),
}
TANK_CLEANER = Checklist(
    network_flow_c=_SINKS["Z1"].temperature_c,
    network_return_c=_SINKS["Z2"].temperature_c,
    sinks=MappingProxyType(_SINKS),
    points=MappingProxyType(_POINTS),
)
