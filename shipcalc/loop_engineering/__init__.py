"""Basic engineering of the solar loop, after part 2.4 of the slides by Glatzl and Buchinger.

`design_loop` sizes a whole plant. The other functions each size one part. The results are first
sizes for a layout and a budget, and no substitute for a safety design.
"""

from shipcalc.loop_engineering._circuits import Circuit, Wiring
from shipcalc.loop_engineering._conditions import Conditions
from shipcalc.loop_engineering.design_day import (
    BestDay,
    best_day,
    field_for_best_day,
    store_for_standstill,
)
from shipcalc.loop_engineering.exchangers import Exchanger, mass_flow, peak_power, size_exchanger
from shipcalc.loop_engineering.hydraulics import CONNECTIONS, Block, connect_strings, string_loss
from shipcalc.loop_engineering.pipes import (
    FITTINGS,
    PIPES,
    Pipe,
    Pump,
    parallel_lines,
    pressure_loss,
    size_pipe,
    size_pump,
    velocity,
)
from shipcalc.loop_engineering.plant import LoopDesign, design_loop
from shipcalc.loop_engineering.properties import (
    WATER,
    Fluid,
    Liquid,
    boiling_pressure,
    boiling_temperature,
)
from shipcalc.loop_engineering.safety import Vessel, size_vessel, stagnation_temperature

__all__ = [
    "CONNECTIONS", "FITTINGS", "PIPES", "WATER",
    "BestDay", "Block", "Circuit", "Conditions", "Exchanger", "Fluid", "Liquid", "LoopDesign",
    "Pipe", "Pump", "Vessel", "Wiring",
    "best_day", "boiling_pressure", "boiling_temperature", "connect_strings", "design_loop",
    "field_for_best_day", "mass_flow", "parallel_lines", "peak_power", "pressure_loss",
    "size_exchanger", "size_pipe", "size_pump", "size_vessel", "stagnation_temperature",
    "store_for_standstill", "string_loss", "velocity",
]  # fmt: skip
