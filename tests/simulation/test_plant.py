import numpy as np
import pytest

from shipcalc import InputError, simulate
from shipcalc.simulation import plant_of
from shipcalc.simulation.plant import build_plant


def store_ua(built):
    return built.store_side_ua_w_k + built.store_top_ua_w_k + built.store_bottom_ua_w_k


def test_the_rules_of_the_thesis(plant):
    sizes = {"gross_area": None, "aperture_area": "100 m^2"}
    built = plant_of(plant.updated(field=sizes, store={"volume": "10 m^3"}))
    assert store_ua(built) == pytest.approx(8)
    assert built.pipe_ua_w_k == pytest.approx(2 * 25 * (0.2288 + 0.1813), rel=1e-3)
    assert built.charge_ua_w_k == pytest.approx(10_000)
    assert built.charge_flow_w_k == pytest.approx(1250 * 4180 / 3600)
    assert built.discharge_ua_w_k == pytest.approx(1000 * plant.load.hourly_kw.max() / 5)


def test_store_losses_follow_surface_and_insulation(plant):
    thin = plant.updated(store={"volume": "80 m^3", "insulation": "100 mm"})
    assert store_ua(plant_of(thin)) == pytest.approx(8 * 4 * 2)


def test_a_rare_peak_does_not_size_the_exchanger(plant):
    load = np.where(np.arange(8760) % 24 == 6, 1000.0, 100.0)
    assert build_plant(plant, 590, 44, load).discharge_ua_w_k == pytest.approx(150_000 / 5)


def test_capacity_gives_the_volume_of_table_5_7(plant):
    built = plant_of(plant.updated(store={"volume": None, "capacity": "5 kWh/m^2"}))
    assert 1000 * built.store_m3 / 590 == pytest.approx(54, abs=0.5)


@pytest.mark.parametrize(
    "process",
    [
        {"return_temperature": "95 degC", "flow_temperature": "120 degC"},
        {"flow_temperature": "95 degC", "feed_in": "parallel"},
    ],
)
def test_a_store_that_is_too_cold_is_refused(plant, process):
    with pytest.raises(InputError, match=r"store\.max_temperature"):
        simulate(plant.updated(process=process))
    assert (
        simulate(plant.updated(process=process, store={"volume": "0 m^3"})).to_dict()["solar_kwh"]
        > 0
    )


def test_control_needs_a_hysteresis(plant):
    with pytest.raises(InputError, match=r"loop\.switch_on"):
        plant.updated(loop={"switch_on": "3 K"})
