import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from shipcalc import InputError, Q, lcoh
from shipcalc.cash_flow import appraise
from shipcalc.project.economics import Economics

HEAT = Q("301 MWh")
rates = st.one_of(st.just(0.0), st.floats(-0.05, 0.3))
plants = st.fixed_dictionaries(
    {
        "investment": st.floats(0, 1e7),
        "subsidy": st.floats(0, 1),
        "upkeep": st.floats(0, 0.05),
        "electricity_price": st.floats(0, 1),
        "discount_rate": rates,
        "years": st.integers(1, 40),
        "performance_factor": st.floats(10, 100),
    }
)


@pytest.mark.parametrize(("per_m2", "yield_kwh_m2", "cents"), [(350, 485, 3.7), (360, 510, 3.6)])
def test_heat_price_of_the_slaughterhouse(per_m2, yield_kwh_m2, cents):
    price = lcoh.heat_price(590 * per_m2, Q(590 * yield_kwh_m2, "kWh"), subsidy=0.5)
    assert 100 * price == pytest.approx(cents, abs=0.05)


@given(rates, st.integers(1, 40))
def test_the_annuity_pays_off_a_loan(rate, years):
    debt = 1.0
    for _ in range(years):
        debt = debt * (1 + rate) - lcoh.annuity_factor(rate, years)
    assert debt == pytest.approx(0, abs=1e-8)


@pytest.mark.parametrize(("rate", "rise"), [(0.04, 0.04), (1e-13, 0), (0, 0.03), (-0.02, -0.05)])
def test_the_present_value_factor_is_the_plain_sum(rate, rise):
    total = sum((1 + rise) ** (t - 1) / (1 + rate) ** t for t in range(1, 21))
    assert lcoh.present_value_factor(rate, 20, rise) == pytest.approx(total, rel=1e-12)


@given(plants)
def test_all_forms_agree_without_tax(plant):
    table = appraise(Economics(**plant), HEAT).lcoh_per_kwh
    pumps = 301_000 / plant["performance_factor"] * plant["electricity_price"]
    slides = lcoh.discounted_price(
        plant["investment"] * (1 - plant["subsidy"]),
        plant["investment"] * plant["upkeep"] + pumps,
        HEAT,
        discount_rate=plant["discount_rate"],
        years=plant["years"],
    )
    assert slides == pytest.approx(table)
    assert lcoh.heat_price(annual_yield=HEAT, **plant) == pytest.approx(table)
    assert lcoh.vdi_price(annual_yield=HEAT, **plant) == pytest.approx(table)


@given(plants, rates, st.floats(0, 0.5), st.integers(1, 40))
def test_vdi_exceeds_task_54_by_the_tax_on_running_costs(plant, rise, tax, write_off):
    plant = plant | {
        "electricity_price_rise": rise,
        "tax_rate": tax,
        "depreciation_years": min(write_off, plant["years"]),
    }
    result = appraise(Economics(**plant), HEAT)
    running = result.lcoh_parts_per_kwh["upkeep"] + result.lcoh_parts_per_kwh["electricity"]
    vdi = lcoh.vdi_price(annual_yield=HEAT, **plant)
    assert vdi == pytest.approx(result.lcoh_per_kwh + tax * running)


@given(rates, rates)
def test_the_conventional_price_is_the_tables(rate, rise):
    economics = Economics(investment=1, fuel_price=0.07, fuel_price_rise=rise, discount_rate=rate)
    closed = lcoh.conventional_price(0.07, price_rise=rise, discount_rate=rate)
    assert closed == pytest.approx(appraise(economics, HEAT).conventional_per_kwh)


def test_vdi_price_matches_a_hand_calculation():
    b = 1 / 1.1 + 1 / 1.21
    c1, c2, c3 = 0.02 * b, 1000 / 100 * 0.2 * (1 / 1.1 + 1.05 / 1.21), 800 * 0.25 / 1.1
    price = lcoh.vdi_price(
        1000,
        Q("1000 kWh"),
        subsidy=0.2,
        upkeep=0.02,
        electricity_price=0.2,
        performance_factor=100,
        electricity_price_rise=0.05,
        discount_rate=0.1,
        years=2,
        tax_rate=0.25,
        depreciation_years=1,
    )
    assert price == pytest.approx(((1 + c1) * 1000 + c2 - 200 - c3) / (1000 * b))


def test_conventional_price_matches_a_hand_calculation():
    price = lcoh.conventional_price(0.04, 0.8, price_rise=0.1, discount_rate=0, years=2)
    assert price == pytest.approx((0.05 + 0.055) / 2)


def test_the_discounted_form_takes_a_value_for_each_year():
    heat = Q(np.array([100.0, 50.0]), "kWh")
    price = lcoh.discounted_price(10, [1, 2], heat, discount_rate=0.25, years=2)
    assert price == pytest.approx((10 + 0.8 + 1.28) / (80 + 32))
    with pytest.raises(InputError, match="annual_cost"):
        lcoh.discounted_price(10, [1, 2, 3], heat, years=2)


@pytest.mark.parametrize("heat", ["301000 kWh", "301 MWh/a", "1083.6 GJ"])
def test_the_price_does_not_depend_on_the_unit(heat):
    assert lcoh.heat_price(1e5, Q(heat)) == pytest.approx(lcoh.heat_price(1e5, HEAT))


def test_avoided_co2_counts_the_fuel_and_not_the_heat():
    assert lcoh.avoided_co2(Q("80 MWh"), 0.8, Q("250 g/kWh")).m_as("kg") == pytest.approx(25_000)


@pytest.mark.parametrize(
    "bad",
    [
        {"subsidy": 50},
        {"upkeep": 1},
        {"discount_rate": 4},
        {"discount_rate": -1},
        {"years": 0},
        {"years": 2.5},
        {"investment": -1},
        {"performance_factor": 0},
        {"annual_yield": Q("0 kWh")},
        {"annual_yield": Q("301 kW")},
        {"annual_yield": 301_000},
    ],
)
@pytest.mark.parametrize("form", [lcoh.heat_price, lcoh.vdi_price])
def test_bad_input_is_refused_by_name(form, bad):
    with pytest.raises(InputError) as error:
        form(**{"investment": 1e5, "annual_yield": HEAT} | bad)
    assert error.value.field in bad
