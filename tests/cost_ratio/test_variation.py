import numpy as np
import pytest

from shipcalc import InputError, Q, RangeWarning
from shipcalc import cost_ratio as cr


def town(solar="800 MWh", field=6e5):
    return cr.scenario(
        Q("5 GWh"),
        Q(solar),
        field=field,
        store=1e5,
        backup=cr.generator("gas", fuel_price=0.04, investment=1e5),
        reference=cr.generator("gas", fuel_price=0.04, investment=2e5),
    )


def test_each_parameter_moves_the_ratio_the_way_it_must():
    table = cr.sensitivity(town())
    dearer = {"back-up fuel price", "field cost", "store cost", "solar upkeep", "discount rate"}
    dearer |= {"tax rate"}  # fuel is set against tax at once, an investment only over the years
    for name in cr.PARAMETERS:
        assert (np.diff(table[name]) * (1 if name in dearer else -1) > 0).all(), name
    assert table.loc[0.0].tolist() == pytest.approx([cr.ratio(town())] * len(cr.PARAMETERS))


def test_a_cell_is_the_scenario_with_that_one_change():
    dearer = cr.compare(town(field=9e5))
    assert cr.sensitivity(town()).loc[0.5, "field cost"] == pytest.approx(dearer.ratio)
    prices = cr.sensitivity(town(), [0.5], "field cost", of="lcoh")
    assert prices.iloc[0, 0] == pytest.approx(dearer.solar_supported_per_kwh)


def test_an_impossible_change_is_left_out_with_a_warning():
    with pytest.warns(RangeWarning, match="solar_yield"):
        table = cr.sensitivity(town("4 GWh"), [0.2, 0.3], ["solar yield"])
    assert table["solar yield"].isna().tolist() == [False, True]


@pytest.mark.parametrize("name", ["fuel prices", "field cost", "solar yield", "discount rate"])
@pytest.mark.parametrize("field", [6e5, 9e5])
def test_the_solved_change_makes_the_ratio_one(name, field):
    change = cr.parity(town(field=field), name).change
    assert cr.ratio(cr.varied(town(field=field), {name: change})) == pytest.approx(1)


def test_a_solved_lifetime_is_the_first_that_crosses():
    change = cr.parity(town(), "solar lifetime").change
    shorter = cr.varied(town(), {"solar lifetime": change})
    a_year_more = cr.varied(town(), {"solar lifetime": change + 1 / 25})
    assert cr.ratio(a_year_more) < 1 < cr.ratio(shorter)


def test_the_solver_finds_a_root_close_to_the_demand_and_none_beyond():
    close = town("4 GWh", 3.9e6)
    assert (
        cr.varied(close, {"solar yield": cr.parity(close, "solar yield").change}).solar_kwh > 4.5e6
    )
    hopeless = cr.parity(town("4 GWh", 9e6), "solar yield")
    assert hopeless.change is None
    assert hopeless.sentence.startswith("No change in the solar yield")


def test_the_chance_follows_the_triangular_distribution():
    limit = cr.parity(town(), "field cost").change
    chance = cr.monte_carlo(town(), {"field cost": 2 * limit})
    assert chance.below_one == pytest.approx(1 - 0.5**2 / 2, abs=3 * chance.standard_error)


def test_the_seed_decides_the_draws():
    first, again, other = (cr.monte_carlo(town(), draws=20, seed=s).ratios for s in (1, 1, 2))
    assert first.tolist() == again.tolist() != other.tolist()


@pytest.mark.parametrize(
    ("field", "call"),
    [
        ("parameter", lambda: cr.parity(town(), "luck")),
        ("changes", lambda: cr.sensitivity(town(), [25])),
        ("spreads.field cost", lambda: cr.monte_carlo(town(), {"field cost": 25})),
        ("spreads.solar yield", lambda: cr.monte_carlo(town("4.9 GWh"))),
        ("draws", lambda: cr.monte_carlo(town(), draws=0)),
    ],
)
def test_bad_input_is_refused_by_name(field, call):
    with pytest.raises(InputError) as error:
        call()
    assert error.value.field == field
