import numpy as np
import pytest

from shipcalc.cases import method_map, methods, scoreboard


def test_the_worked_examples_are_within_a_percent():
    rows = scoreboard("methods").query("basis == 'computed'")
    assert len(rows) == 13
    assert rows["computed"].tolist() == pytest.approx(rows["published"].tolist(), rel=0.01)


def test_design_values_are_within_one_step_of_the_thesis_on_average():
    found = methods.design_findings()
    assert (found["computed"] - found["published"]).abs().mean() < 0.2


def test_stores_and_pauses_move_the_yield_as_the_thesis_finds():
    for score in (*methods.store_findings(), *methods.annual_findings()):
        assert np.sign(score.computed) == np.sign(score.published)
        assert score.computed == pytest.approx(score.published, rel=0.25, abs=2)


def test_the_map_is_blank_where_a_method_refuses():
    cells = method_map.by_temperature(returns_c=(40, 100), rises_k=(30,))
    assert abs(cells["tables"][0]) < 0.1 and np.isnan(cells["tables"][1])
    assert cells["vdi"].notna().all()


def test_the_quick_method_overrates_a_field_that_is_too_large():
    cells = method_map.by_size(loads=(2, 4), capacities=(5,))
    assert cells["vdi"][0] > 0.1 > cells["vdi"][1]
    assert np.isnan(cells["tables"][0])
