"""A plant's year, hour by hour. `kernel` holds the physics, and `plant` the rules of design."""

from shipcalc.simulation.good_day import design_value
from shipcalc.simulation.plant import Plant
from shipcalc.simulation.run import plant_of, simulate, simulate_plant
from shipcalc.simulation.sweeps import sweep
from shipcalc.simulation.year import Year

__all__ = ["Plant", "Year", "design_value", "plant_of", "simulate", "simulate_plant", "sweep"]
