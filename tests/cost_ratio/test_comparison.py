import json

import pytest
from hypothesis import given
from hypothesis import strategies as st

from shipcalc import InputError, Q, RangeWarning
from shipcalc import cost_ratio as cr
from shipcalc.cash_flow import appraise
from shipcalc.project.economics import Economics

DEMAND, SOLAR = Q("5 GWh"), Q("800 MWh")
rates = st.one_of(st.just(0.0), st.floats(-0.05, 0.15))


def town(**changes):
    given = {"annual_demand": DEMAND, "solar_yield": SOLAR, "field": 5e5, "backup": "biomass"}
    return cr.scenario(**given | changes)


def test_the_ratio_matches_a_hand_calculation():
    case = cr.scenario(
        Q("1000 kWh"),
        Q("400 kWh"),
        field=cr.Component(150, lifetime=10, upkeep=0),
        store=cr.Component(100, lifetime=20, upkeep=0),
        backup=cr.generator("heat pump", fuel_price=0.15, efficiency=3),
        reference=cr.generator("oil", fuel_price=0.04, efficiency=0.8, co2_kg_kwh=0.2),
        finance=cr.Finance(
            years=10, discount_rate=0, price_rise=0, tax_rate=0, co2_price=40, electricity_price=0
        ),
    )
    result = cr.compare(case)
    # A year: 15 for the field, 5 for the store and 30 for the heat pump, against 50 + 10.
    assert result.ratio == cr.ratio(case) == pytest.approx(50 / 60)
    assert result.conventional_per_kwh == pytest.approx(0.06)
    assert result.solar_part_per_kwh == pytest.approx(20 / 400)
    assert result.break_even_years == pytest.approx(250 / 30)
    assert result.cumulative.loc[10].tolist() == pytest.approx([550, 600])


@given(rates, rates, st.integers(1, 50), st.floats(0, 0.5))
def test_a_fuel_saver_costs_what_the_appraisal_says(rate, rise, years, tax):
    finance = cr.Finance(years=years, discount_rate=rate, price_rise=rise, tax_rate=tax)
    result = cr.compare(town(backup="gas", finance=finance))
    rises = ("fuel_price_rise", "co2_price_rise", "electricity_price_rise", "cost_rise")
    plant = appraise(
        Economics(
            investment=5e5,
            lifetime=25,
            performance_factor=100,
            fuel_price=0.08,
            co2_price=45,
            years=years,
            discount_rate=rate,
            tax_rate=tax,
            **dict.fromkeys(rises, rise),
        ),
        SOLAR,
    )
    assert result.solar_part_per_kwh == pytest.approx(plant.lcoh_per_kwh)
    assert result.conventional_per_kwh == pytest.approx(plant.conventional_per_kwh * (1 - tax))
    assert result.solar_supported_per_kwh == pytest.approx(
        0.16 * result.solar_part_per_kwh + 0.84 * result.conventional_per_kwh
    )
    assert result.break_even_years == pytest.approx(plant.simple_payback_years)
    assert result.parts_per_kwh["conventional"].sum() == pytest.approx(result.conventional_per_kwh)


@pytest.mark.parametrize("kind", ["biomass", "gas", "oil", "heat pump"])
def test_without_a_solar_plant_the_ratio_is_one(kind):
    new = cr.generator(kind, capacity=Q("2 MW"))
    result = cr.compare(town(solar_yield=Q("0 kWh"), field=0, backup=new))
    assert result.ratio == pytest.approx(1)
    assert result.conventional_per_kwh > cr.compare(town(backup=kind)).conventional_per_kwh
    assert json.loads(json.dumps(result.to_dict(), allow_nan=False))["solar_part_per_kwh"] is None


def test_a_new_biomass_boiler_is_bought_again_after_15_years():
    table = cr.compare(town(backup=cr.generator("biomass", investment=1e6))).tables["conventional"]
    assert table.index[table["investment"] > 0].tolist() == [0, 15]


def test_no_break_even_is_put_into_words():
    result = cr.compare(town(field=5e6))
    assert result.break_even_years is None
    assert "no break-even" in result.notes[0]


@pytest.mark.parametrize(
    ("field", "make"),
    [
        ("solar_yield", lambda: town(solar_yield=Q("6 GWh"))),
        ("annual_demand", lambda: town(annual_demand=Q("5 MW"))),
        ("annual_demand", lambda: town(annual_demand=Q("0 kWh"))),
        ("field", lambda: town(field=-1)),
        ("backup", lambda: town(backup="coal")),
        ("lifetime", lambda: cr.Component(1e5, lifetime=0)),
        ("lifetime", lambda: cr.generator("gas", lifetime=0)),
        ("subsidy", lambda: cr.Component(1e5, subsidy=25)),
        ("tax_rate", lambda: cr.Finance(tax_rate=25)),
        ("discount_rate", lambda: cr.Finance(discount_rate=1.035)),
        ("efficiency", lambda: cr.generator("gas", efficiency=80)),
        ("capacity", lambda: cr.generator("gas", capacity=Q("1 MW"), investment=5)),
        ("price", lambda: cr.generator("gas", price=5)),
        ("reference", lambda: cr.compare(town(backup=cr.generator("biomass", fuel_price=0)))),
        ("kind", lambda: cr.store_cost(Q("100 m³"), "aquifer")),
    ],
)
def test_bad_input_is_refused_by_name(field, make):
    with pytest.raises(InputError) as error:
        make()
    assert error.value.field == field


def test_cost_curves_give_their_sources_figures():
    assert cr.field_cost(Q("1 hectare")) == pytest.approx(250_000 + 167 * 10_000)
    assert cr.field_cost(Q("1 hectare"), "ETC") == pytest.approx(250_000 + 317 * 10_000)
    assert cr.store_cost(Q("1000 m³")) / 1000 == pytest.approx(7450 * 1000**-0.47)
    assert cr.store_cost(Q("50000 m³"), "pit", 2) == pytest.approx(2 * (1.84e6 + 42 * 50_000))
    assert cr.store_cost(Q("0 m³"), "pit") == 0


def test_a_cost_curve_warns_outside_its_range():
    with pytest.warns(RangeWarning, match="gross_area.*1,000 to 50,000"):
        cr.field_cost(Q("60000 m²"))
