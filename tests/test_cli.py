import io
import json
import subprocess
import sys
from pathlib import Path

import pytest

import shipcalc
from shipcalc.cli import main
from shipcalc.publishing import build


@pytest.fixture
def plant(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    assert main(["new"]) == 0
    capsys.readouterr()
    return Path("plant.toml")


def edit(path, old, new):
    path.write_text(path.read_text(encoding="utf-8").replace(old, new), encoding="utf-8")


def test_json_is_all_that_is_printed(plant, capsys):
    assert main(["assess", "plant.toml", "--json", "--report", "out.html"]) == 0
    expected = shipcalc.assess(shipcalc.Project.from_file(plant)).to_dict()
    assert json.loads(capsys.readouterr().out) == expected
    assert "<h1>My plant</h1>" in Path("out.html").read_text(encoding="utf-8")


@pytest.mark.parametrize(("encoding", "unit"), [("ascii", "60 degC"), ("cp1252", "60 °C")])
def test_the_summary_survives_a_narrow_console(plant, monkeypatch, encoding, unit):
    edit(plant, "My plant", "東京\\u001b[2J")
    monkeypatch.setattr(sys, "stdout", io.TextIOWrapper(io.BytesIO(), encoding))
    assert main(["assess", "plant.toml"]) == 0
    printed = sys.stdout.buffer.getvalue().decode(encoding)
    assert printed.startswith("??\\x1b[2J")
    assert unit in printed
    assert "CO2 avoided" in printed


def test_several_files_stand_side_by_side(plant, capsys):
    main(["new", "hot.toml"])
    edit(Path("hot.toml"), '"60 degC"', '"80 degC"')
    assert main(["assess", "plant.toml", "hot.toml"]) == 0
    printed = " ".join(capsys.readouterr().out.split())
    assert "My plant (1) My plant (2)" in printed
    assert "15 to 60 °C 15 to 80 °C" in printed


@pytest.mark.parametrize(
    ("command", "cause"),
    [
        ("new", "--force"),
        ("assess missing.toml", "missing.toml"),
        ("assess plant.toml --report old.html", "--force"),
        ("assess plant.toml --report new.html --xlsx old.html", "--force"),
        ("assess plant.toml --report nowhere/new.html", "no folder"),
        ("assess plant.toml --report ./plant.toml --force", "own files"),
        ("assess plant.toml --xlsx meter.xlsx --force", "own files"),
        ("assess plant.toml --report same --xlsx same", "same file"),
        ("assess plant.toml plant.toml --xlsx new.xlsx", "one project"),
        ("assess plant.toml --json --report new.html", "plant.toml: process.load_file: meter.xlsx"),
    ],
)
def test_a_refusal_is_one_line_and_changes_no_file(plant, capsys, command, cause):
    edit(plant, 'daily_heat = "2300 kWh"', 'load_file = "meter.xlsx"')
    Path("old.html").write_bytes(b"old")
    Path("meter.xlsx").write_bytes(b"PK\x03\x04")
    before = {path: path.read_bytes() for path in Path().iterdir()}
    assert main(command.split()) == 1
    out, err = capsys.readouterr()
    assert (out, err.count("\n")) == ("", 1)
    assert cause in err
    assert {path: path.read_bytes() for path in Path().iterdir()} == before


def test_force_replaces_a_file(plant):
    plant.write_bytes(b"old")
    assert main(["new", "--force"]) == 0
    assert b"format_version = 1" in plant.read_bytes()


def test_book_writes_its_sources_and_names_the_site(tmp_path, monkeypatch, capsys):
    monkeypatch.setattr(build, "build_site", lambda folder: folder / "_build" / "html")
    monkeypatch.setattr(build.webbrowser, "open", lambda address: pytest.fail(address))
    monkeypatch.setenv("DISPLAY", ":0")
    assert main(["book", str(tmp_path), "--no-open"]) == 0
    assert str(tmp_path / "_build" / "html" / "index.html") in capsys.readouterr().out
    (tmp_path / "_toc.yml").write_bytes(b"mine")
    assert main(["book", str(tmp_path), "--no-open"]) == 1
    assert (tmp_path / "_toc.yml").read_bytes() == b"mine"


def test_the_module_runs_as_the_command():
    printed = subprocess.check_output([sys.executable, "-m", "shipcalc", "--version"], text=True)
    assert printed.split() == ["shipcalc", shipcalc.__version__]
