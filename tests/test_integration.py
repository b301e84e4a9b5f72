import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from shipcalc.errors import InputError
from shipcalc.integration import CONCEPTS, FITS, Candidate, concept, concepts_for, rank
from shipcalc.project import keys
from shipcalc.project.questionnaire import Questionnaire
from shipcalc.units import Q


def point(name, cold, hot, *rest, **more):
    return Candidate(name, Q(cold, "degC"), Q(hot, "degC"), *rest, **more)


def order(*candidates, **options):
    return [ranked.name for ranked in rank(candidates, **options) if ranked.place]


def test_the_two_published_cases_get_their_concepts():
    # Schmitt et al. (2015), ch. 4: cleaning water, and the scalding bath.
    water = {c.code for c in concepts_for("fluid stream", "steam injection")}
    bath = {c.code for c in concepts_for("bath", "steam injection")}
    assert water == {"PE_E_PM", "PE_D_ND"}
    assert bath == {"PE_E_BB", "PE_E_IS", "PE_I", "PE_D_ND"}


def test_every_concept_fits_somewhere_on_its_own_level():
    reached = set()
    for process in FITS:
        fitting = concepts_for(process)
        assert {c.level for c in fitting} == {"supply" if "network" in process else "process"}
        reached |= {c.name for c in fitting}
    assert reached == set(CONCEPTS)


def test_a_concept_is_found_by_name_or_code():
    assert concept("pe_e_is") is concept("input stream")
    with pytest.raises(InputError, match="Did you mean 'return_boost'"):
        concept("return boots")


def test_a_heating_that_does_not_go_with_the_process_is_refused():
    with pytest.raises(InputError, match=r"heating: .* Allowed: external_exchanger, steam_inj"):
        concepts_for("fluid_stream", "evaporator")


@pytest.mark.parametrize(
    ("answers", "field"),
    [
        ({"process": "bath", "heating": "boiler"}, "questionnaire.heating"),
        ({"heating": "boiler"}, "questionnaire.process"),
    ],
)
def test_the_questionnaire_checks_process_against_heating(answers, field):
    with pytest.raises(InputError) as error:
        keys.read_section(Questionnaire, answers, "questionnaire")
    assert error.value.field == field


def test_the_slaughterhouse_chooses_its_fresh_water():
    temperatures = {"PE_D_ND": (110, 135), "PE_E_BB": (55, 65), "PE_E_IS": (10, 55)}
    candidates = [
        point(code, *pair, "5_days", effort=concept(code).effort)
        for code, pair in temperatures.items()
    ]
    assert order(*candidates)[0] == "PE_E_IS"


def test_temperature_outranks_load_and_effort():
    cool = point("cool", 15, 60, "4_days", effort="high")
    assert order(point("warm", 50, 70, effort="low"), cool) == ["cool", "warm"]


def test_load_decides_between_similar_temperatures():
    week, days = point("week", 20, 65, effort="high"), point("days", 15, 60, "5_days", effort="low")
    assert order(days, week) == ["week", "days"]
    assert "load" in rank([days, week])[0].reason
    assert order(days, week, tie=Q("0 K")) == ["days", "week"]


def test_scattered_days_beat_days_in_a_row():
    assert order(point("a", 15, 60, "4_days_row"), point("b", 15, 60, "4_days")) == ["b", "a"]


def test_effort_decides_last():
    ranking = rank([point("a", 15, 60, effort="high"), point("b", 17, 62, effort="low")])
    assert ranking[0].name == "b"
    assert "easier" in ranking[0].reason


def test_a_point_that_fails_the_screening_gets_no_place():
    winter = point("heating", 20, 30, annual_profile=(1, 1, 1, 1, 0, 0, 0, 0, 0, 1, 1, 1))
    steam = point("steam", 170, 180)
    ranking = rank([winter, steam, point("return", 90, 120)])
    assert [(r.name, r.place) for r in ranking] == [
        ("return", 1),
        ("heating", None),
        ("steam", None),
    ]
    assert order(winter, steam, latitude=-30, strong_beam=True) == ["heating", "steam"]


def test_a_bad_candidate_is_named():
    with pytest.raises(InputError, match=r"rinse\.return_temperature"):
        rank([point("rinse", 70, 60)])


@settings(max_examples=20)
@given(
    st.lists(
        st.tuples(
            st.integers(5, 90),
            st.sampled_from(["7_days", "5_days", "4_days"]),
            st.sampled_from(["low", "medium", "high"]),
        ),
        max_size=4,
    )
)
def test_the_ranking_ignores_the_order_given_and_never_prefers_a_much_hotter_point(rows):
    points = [point(str(i), t, t + 30, week, effort=e) for i, (t, week, e) in enumerate(rows)]
    ranking = rank(points)
    assert ranking == rank(reversed(points))
    for i, ranked in enumerate(ranking):
        assert all(ranked.mean_collector_c <= later.mean_collector_c + 10 for later in ranking[i:])
