import html
import io
import re
import subprocess
import sys
from pathlib import Path

import openpyxl
import pytest
from python_calamine import load_workbook

from shipcalc import Project, assess
from shipcalc.files import project_file
from shipcalc.report.assumptions import assumptions
from shipcalc.report.page import html_report
from shipcalc.report.workbook import workbook

FULL = project_file.read(Path(__file__).parent / "project" / "version_1.toml")
TEXTS = {"name": "=1+1", "economics.currency": "#N/A\\x00"}
BARE = {
    "site": {"climate": "Cairo"},
    "process": {
        "daily_heat": "900 kWh",
        "return_temperature": "140 degC",
        "flow_temperature": "170 degC",
    },
    "field": {"collector": "trough", "gross_area": "200 m^2"},
    "store": {"volume": "0 m^3"},
}


def named(name, currency):
    economics = FULL["economics"] | {"currency": currency}
    return assess(Project.from_dict(FULL | {"name": name, "economics": economics}))


def test_the_report_is_complete_self_contained_and_keeps_text_as_text():
    result = named("<b>A&B</b>\x07", "<i>$\\x$")
    page = html_report(result)
    for heading in ("Screening", "Sizes", "Layout", "Engineering", "Sensitivity", "CO₂"):
        assert f"<h2>{heading}</h2>" in page
    assert "<h1>&lt;b&gt;A&amp;B&lt;/b&gt;\\x07</h1>" in page
    assert not re.search(r"<[bi]>|\x07|<script|<link|href=|url\(", page)
    assert re.findall(r'src="(.{5})', page) == ["data:"] * 6
    assert f"{result.year.to_dict()['solar_kwh'] / 1000:.0f} MWh/a" in page


def test_any_plant_has_a_report_with_all_its_warnings(tmp_path):
    bills = "".join(f"2023-{month:02},{9000 + 10 * (month % 3)}\n" for month in range(1, 11))
    (tmp_path / "bills.csv").write_text(f"Month,Heat\n{bills}", encoding="utf-8")
    metered = {"load_file": "bills.csv", "load_column": "Heat", "load_unit": "kWh"}
    trough = Project.from_dict(BARE, tmp_path).updated(process=metered | {"daily_heat": None})
    useless = Project.from_dict(BARE).updated(
        process={"return_temperature": "370 degC", "flow_temperature": "390 degC"},
        field={"collector": "FPC standard"},
        economics={"investment": 0},
    )
    results = assess(trough), assess(useless)
    page = html_report(*results)
    assert page.count("<h1>") == 3
    assert not re.search(r"\b(nan|inf)\b|None(?!\.)", re.sub(r'src="[^"]*"', "", page))
    for result in results:
        assert result.warnings
        assert all(html.escape(sentence) in page for sentence in result.warnings)


def test_assumptions_say_where_each_value_comes_from():
    project = Project.from_dict(FULL).updated(store={"volume": None, "max_temperature": None})
    found = {f"{row.section}.{row.key}": row for row in assumptions(assess(project))}
    for title, table in project.given.items():
        if isinstance(table, dict):
            assert {found[f"{title}.{name}"].origin for name in table} == {"given"}
    limit = found["store.max_temperature"]
    assert (limit.value, limit.origin) == ("95 degC", "default")
    origins = [found[key].origin for key in ("store.volume", "collector.a1", "collector.kd")]
    assert origins == ["sized", "given", "default"]


def test_the_workbook_holds_the_results_and_no_formula():
    result = named("=1+1", "#N/A\x00")
    content = workbook(result)
    book = openpyxl.load_workbook(io.BytesIO(content), read_only=True)
    summary = {key.value: cell for key, cell in book["Summary"].rows if key.value in TEXTS}
    assert {key: cell.value for key, cell in summary.items()} == TEXTS
    assert {cell.data_type for cell in summary.values()} == {"s"}
    header, *hours = load_workbook(io.BytesIO(content)).get_sheet_by_name("Hourly").to_python()
    solar_kwh = sum(hour[header.index("solar_kw")] for hour in hours)
    assert (len(hours), solar_kwh) == (8760, pytest.approx(result.year.to_dict()["solar_kwh"]))
    header, *years = book["Cash flow"].values
    assert years[20][header.index("cumulative_discounted")] == pytest.approx(result.appraisal.npv)


def test_the_report_needs_no_notebook_library():
    code = "import sys, shipcalc.report.page, shipcalc.report.workbook; print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", code], text=True).split()
    assert not {"ipywidgets", "IPython", "jinja2", "SALib"} & set(loaded)
