import subprocess
import sys

import numpy as np
import pint
import pytest
from hypothesis import given
from hypothesis import strategies as st

from shipcalc import InputError, Q, RangeWarning, errors, units


@pytest.mark.parametrize(
    ("text", "unit", "expected"),
    [
        ("590 m²", "m^2", 590),
        ("590m2", "m^2", 590),
        ("2.3 MWh", "kWh", 2300),
        ("2.3 mwh", "kWh", 2300),
        ("2400 KWH/d", "kW", 100),
        ("44000 l", "m^3", 44),
        ("1,5 m", "m", 1.5),
        ("3.6 MJ/(m² d)", "kWh/m^2/day", 1),
        ("140 °F", "degC", 60),
        ("60 °C", "K", 333.15),
        ("−5 C", "degC", -5),
    ],
)
def test_quantities_are_read_as_people_write_them(text, unit, expected):
    assert units.magnitude(Q(text), unit, "field") == pytest.approx(expected)


@pytest.mark.parametrize(
    "text",
    [
        "9**9**9 kWh",
        "1 m**9**9**9",
        "2*3 kWh",
        "__import__('os')",
        "2,300 kWh",
        "2 300 kWh",
        "nan kWh",
        "1 bogus",
        "",
        "1 kWh/",
        "1" * 500,
    ],
)
def test_arithmetic_and_ambiguity_are_refused_by_name(text):
    with pytest.raises(InputError, match=r"^daily_heat: "):
        units.parse_quantity(text, "daily_heat")


@given(st.text(max_size=30))
def test_any_text_gives_a_number_or_an_input_error(text):
    try:
        value = units.magnitude(units.parse_quantity(f"1 {text}", "area"), "m^2", "area")
    except InputError as error:
        assert error.field == "area"
    else:
        assert np.isfinite(value)


def test_a_temperature_is_not_a_temperature_difference():
    rise = Q(60, "degC") - Q(15, "degC")
    assert units.kelvin(rise, "rise") == 45
    with pytest.raises(InputError, match="flow: expected a temperature"):
        units.celsius(rise, "flow")
    with pytest.raises(InputError, match="rise: expected a temperature difference"):
        units.kelvin(Q(45, "degC"), "rise")


@pytest.mark.parametrize(
    ("value", "cause"),
    [
        (590, "needs a unit"),
        (Q(590, "m"), "converts to"),
        (Q(-1, "m^2"), "above 0"),
        (Q(np.nan, "m^2"), "finite"),
    ],
)
def test_a_bad_area_is_refused_with_its_cause(value, cause):
    with pytest.raises(InputError, match=f"area: .*{cause}"):
        units.magnitude(value, "m^2", "area", above=0)


def test_quantities_of_another_registry_are_understood():
    assert units.celsius(pint.UnitRegistry().Quantity(300, "K"), "air") == pytest.approx(26.85)


def test_a_daily_amount_of_another_registry_is_understood():
    rate = pint.UnitRegistry().Quantity(5, "kWh/day")
    assert units.magnitude(units.in_one("day", rate), "kWh", "daily_heat") == pytest.approx(5)


def test_a_percentage_typed_for_a_share_gets_the_right_number():
    with pytest.raises(InputError, match=r"subsidy: .*write 0\.25"):
        units.share(25, "subsidy")


def test_a_mistyped_name_gets_a_suggestion():
    with pytest.raises(InputError, match="Did you mean 'Madrid'"):
        errors.choose("Madird", ["Cairo", "Madrid"], "climate")


def test_collecting_range_warnings_lets_the_others_through():
    import warnings

    with pytest.warns(DeprecationWarning) as seen, errors.collected_warnings() as sentences:
        errors.warn("Too hot.")
        errors.warn("Too hot.")
        warnings.warn("old", DeprecationWarning, stacklevel=1)
    assert sentences == ["Too hot."]
    assert not any(item.category is RangeWarning for item in seen)


def test_importing_the_package_loads_no_heavy_library():
    code = "import sys, shipcalc; print({'pint', 'pandas', 'numba'} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "set()"


@pytest.mark.parametrize(
    "arguments", [(None,), (True, "kWh"), ({}, "m"), ([[1], [1, 2]], "m"), (5, 3)]
)
def test_what_is_no_quantity_is_refused(arguments):
    with pytest.raises(InputError, match="quantity: expected numbers and a unit"):
        Q(*arguments)


def test_a_series_of_temperatures_has_no_single_rise():
    with pytest.raises(InputError, match="flow_temperature: expected one value"):
        units.temperature_rise(Q(15, "degC"), Q([60, 70], "degC"))


def test_names_may_be_offered_by_a_generator():
    for spelling in ("5_days", "5 Days"):
        assert errors.choose(spelling, iter(["7_days", "5_days"]), "profile") == "5_days"
