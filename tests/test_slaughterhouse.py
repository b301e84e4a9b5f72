from pathlib import Path

import pytest

from shipcalc import Project, Q
from shipcalc.cases import scoreboard, slaughterhouse

PROJECT = Project.from_file(Path(__file__).parents[1] / "book/cases/slaughterhouse.toml")
# Half the step to which the guide rounds each of its figures.
ROUNDING = {2300: 50, 590: 5, 32: 0.5, 44: 0.5, 39: 0.5, 41: 0.5, 485: 2.5, 510: 2.5}


def test_every_figure_is_within_the_guides_rounding():
    board = scoreboard("slaughterhouse")
    assert len(board) == 10
    for row in board.itertuples():
        assert row.computed == pytest.approx(row.published, abs=ROUNDING.get(row.published, 0.05))
        assert (row.basis == "calibrated") == (row.unit == "ct/kWh")


def test_the_profile_that_the_guide_names_gives_621_square_metres():
    plant = slaughterhouse.by_tables(Q("7 kWh/m²"), design_profile="constant")
    assert round(plant.gross_area_m2) == 621


def test_twice_the_birds_double_the_plant_and_leave_the_price():
    one, two = (slaughterhouse.by_tables(Q("7 kWh/m²"), birds) for birds in (10_000, 20_000))
    assert (two.gross_area_m2, two.store_m3) == pytest.approx(
        (2 * one.gross_area_m2, 2 * one.store_m3)
    )
    assert slaughterhouse.price(two, 360) == pytest.approx(slaughterhouse.price(one, 360))


def test_the_cost_line_passes_through_both_offers():
    for capacity, cost in slaughterhouse.OFFERS.items():
        plant = slaughterhouse.by_tables(Q(capacity, "kWh/m²"))
        found = slaughterhouse.investment(Q(plant.gross_area_m2, "m²"), Q(plant.store_m3, "m³"))
        assert found == pytest.approx(cost * plant.gross_area_m2)


def test_the_project_file_describes_the_same_plant():
    assert PROJECT.process.reference_day_kwh == pytest.approx(slaughterhouse.daily_heat().m)
    for name, value in slaughterhouse.FINANCE.items():
        assert getattr(PROJECT.economics, name) == value


def test_the_cheapest_heat_and_the_largest_saving_are_different_plants():
    cells = slaughterhouse.cost_map(PROJECT, Q([200, 800, 3000], "m²"), Q([15, 60], "m³"), 0.0625)
    assert cells["gross_area_m2"][cells["price"].idxmin()] == 200
    assert cells.loc[cells["saving"].idxmax(), ["gross_area_m2", "store_m3"]].tolist() == [800, 60]
