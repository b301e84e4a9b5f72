import re
import tomllib
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from shipcalc import InputError, Project, assess
from shipcalc.project import SECTIONS, keys
from shipcalc.project.template import commented_file

VERSION_1 = Path(__file__).with_name("version_1.toml")
DECLARED = [(title, k) for title, kind in SECTIONS.items() for k in keys.keys_of(kind).values()]


def test_a_file_of_version_1_opens_with_the_same_meaning():
    project = Project.from_file(VERSION_1)
    assert set(project.given) > set(SECTIONS)
    assert project.process.daily_heat_kwh == pytest.approx(2300)
    assert project.field.given_gross_area_m2 == pytest.approx(460 / 0.92)
    assert project.field.orientation(49.8) == (35, 170)
    assert project.store.volume_m3 == pytest.approx(40)
    assert (project.loop.switch_on_k, project.engineering.flow_c) == (8, 105)
    assert (project.economics.subsidy, project.questionnaire.available_area_m2) == (0.3, 2000)
    # 52 weeks of 5.5 days and a Monday, less a Tuesday, a week and a Monday of holidays
    days = 52 * 5.5 + 1 - (1 + 5.5 + 1)
    assert assess(project).to_dict()["load"]["annual_kwh"] == pytest.approx(2300 * days)


def test_a_newer_format_is_refused_before_its_unknown_keys():
    with pytest.raises(InputError, match="format_version: is 2"):
        Project.from_dict({"format_version": 2, "heat_pump": {}})


def test_updated_changes_and_removes_keys_and_leaves_the_original():
    project = Project.from_file(VERSION_1)
    changed = project.updated(field={"Tilt": 20}, store={"volume": None})
    assert (changed.field.tilt, changed.store.volume_m3, changed.store.max_c) == (20, None, 90)
    assert project.field.tilt == 35
    with pytest.raises(InputError, match="Did you mean 'tilt'"):
        project.updated(field={"tillt": 20})


def test_the_new_file_assesses_as_it_stands():
    tables = tomllib.loads(commented_file())
    result = assess(Project.from_dict(tables))
    assert tables["format_version"] == 1
    assert result.appraisal.lcoh_per_kwh > 0
    assert result.warnings == ()


def test_the_new_file_holds_a_valid_example_of_every_key():
    tables = tomllib.loads(re.sub(r"(?m)^# (\w+ = )", r"\1", commented_file()))
    for title, declared in DECLARED:
        declared.read(tables[title].pop(declared.name), declared.name)
        for name in declared.names:
            declared.read(name, declared.name)
    assert not any(tables[title] for title in SECTIONS)


ODD = st.sampled_from(["", "35", "1 m", "nan K", "9**9**9 m", -1, 1e308, float("nan"), True])


@given(st.one_of(ODD, st.text(max_size=8), st.lists(ODD), st.dictionaries(st.text(), ODD)))
def test_every_key_takes_a_value_or_refuses_it_by_name(value):
    for title, declared in DECLARED:
        try:
            declared.read(value, f"{title}.{declared.name}")
        except InputError as error:
            assert error.field.startswith(f"{title}.{declared.name}")
