import datetime
from pathlib import Path

import pytest

from shipcalc.files import project_file
from shipcalc.form import ProjectForm, _entries
from shipcalc.form.live import LiveForm
from shipcalc.publishing import MODE_VARIABLE

FULL = project_file.read(Path(__file__).parent / "project" / "version_1.toml")
ALERT = 'role="alert"'


@pytest.fixture(scope="module")
def blank():
    return LiveForm({}, "plant.toml")


@pytest.fixture
def form(blank, tmp_path):
    """One form for all tests, since hundreds of widgets take a while to make."""
    blank.file.value = str(project_file.write(tmp_path / "plant.toml", FULL))
    blank.buttons["Clear comparison"].click()
    blank.buttons["Open"].click()
    return blank


def upload(form, field, name, content):
    sent = {"name": name, "type": "", "size": len(content), "content": memoryview(content)}
    form.uploads[field].value = (sent | {"last_modified": datetime.datetime(2024, 1, 1)},)


def test_every_key_has_one_place():
    groups = [*_entries.MAIN.values(), *_entries.FOLDED.values()]
    assert sorted(field for fields in groups for field in fields) == sorted(_entries.KEYS)


def test_what_is_shown_can_be_typed():
    for field, value in _entries.flattened(FULL).items():
        assert _entries.as_value(field, _entries.as_text(value)) == value


def test_saving_keeps_every_key_and_replaces_only_when_asked(form, tmp_path):
    form.inputs["field.tilt"].value = "30"
    form.buttons["Save"].click()
    assert "exists already" in form.status.value
    assert project_file.read(tmp_path / "plant.toml") == FULL
    form.overwrite.value = True
    form.buttons["Save"].click()
    changed = FULL | {"field": FULL["field"] | {"tilt": 30}}
    assert project_file.read(tmp_path / "plant.toml") == changed
    assert not form.overwrite.value


@pytest.mark.parametrize(
    ("field", "typed", "cause"),
    [
        ("store.volume", "44 kW", "m^3"),
        ("economics.subsidy", "30", "write 0.3"),
        ("process.return_temperature", "70 °C", "below flow_temperature"),
        ("field.collector", "{ eta0 = 0.8 }", "missing"),
        ("site.climate", "<b>", "&lt;b&gt;"),
    ],
)
def test_a_refusal_stands_beside_its_field_until_it_is_mended(form, field, typed, cause):
    good, form.inputs[field].value = form.inputs[field].value, typed
    form.buttons["Assess"].click()
    assert [name for name, note in form.notes.items() if ALERT in note.value] == [field]
    assert cause in form.notes[field].value
    assert (form.inputs[field].value, form.result.value) == (typed, "")
    form.inputs[field].value = good
    assert ALERT not in form.notes[field].value + form.status.value


def test_a_file_with_an_unknown_key_leaves_the_form_as_it_was(form, tmp_path):
    project_file.write(tmp_path / "plant.toml", {"field": {"tillt": 3}}, overwrite=True)
    form.buttons["Open"].click()
    assert "plant.toml: field.tillt" in form.status.value
    assert form.inputs["field.tilt"].value == "35"


def test_an_upload_lands_beside_the_project_and_is_assessed(form, tmp_path):
    bills = "".join(f"2023-{month:02},{50 + month % 2 * 10}\n" for month in range(1, 13))
    content = f"Month,Heat\n{bills}".encode()
    upload(form, "process.load_file", "..\\../bills.csv", content)
    form.inputs["process.load_column"].value = "Heat"
    form.inputs["process.load_unit"].value = "MWh"
    form.buttons["Assess"].click()
    assert "660 MWh/a" in form.result.value
    for name in ("bills.csv", "plant.toml"):
        form.overwrite.value = name == "plant.toml"
        upload(form, "process.load_file", name, b"other")
        assert ALERT in form.notes["process.load_file"].value
    assert (tmp_path / "bills.csv").read_bytes() == content
    assert project_file.read(tmp_path / "plant.toml") == FULL


def test_candidates_are_compared_and_reported(form, tmp_path):
    form.buttons["Add to comparison"].click()
    form.inputs["name"].value = "<b>A&B</b>"
    form.inputs["process.flow_temperature"].value = "80 °C"
    form.buttons["Add to comparison"].click()
    assert "<td>15 to 60 °C</td>\n<td>15 to 80 °C</td>" in form.result.value
    assert "<b>" not in form.result.value + form.status.value
    form.buttons["Write report"].click()
    assert (tmp_path / "plant.html").read_text(encoding="utf-8").count("<h1>") == 3


def test_the_site_gets_a_filled_example_and_no_widget(monkeypatch):
    monkeypatch.setenv(MODE_VARIABLE, "site")
    shown = ProjectForm(FULL | {"name": "<i>"})._repr_mimebundle_()
    assert set(shown) == {"text/plain", "text/html"}
    assert all(part in shown["text/html"] for part in ("2.3 MWh/d", "&lt;i&gt;", "jupyter lab"))
