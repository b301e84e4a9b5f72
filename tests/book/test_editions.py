"""The printed edition, the USB stick, and the sources that `shipcalc book` writes."""

import re
import zipfile

import pytest
from pypdf import PdfReader

from shipcalc import InputError
from shipcalc.publishing import build, printing


def test_the_pdf_has_true_contents_maths_and_solutions(site, chromium, tmp_path):
    printing.print_book(site, tmp_path / "book.pdf", chromium)
    pages = [
        " ".join(page.extract_text().split()) for page in PdfReader(tmp_path / "book.pdf").pages
    ]
    for entry in printing.contents(site)[1:]:
        listed = re.search(rf"{re.escape(entry.title)} ?(\d+)", " ".join(pages[:2]))
        assert entry.title in pages[int(listed[1]) - 1]
    whole = " ".join(pages)
    assert "it puts a price on every undersized exchanger" in whole
    assert "Mean collector temperature 45 °C" in whole
    assert "\\frac" not in whole


def test_the_zip_holds_the_site_in_under_sixty_megabytes(site, tmp_path):
    archive = build.pack(site, tmp_path / "stick.zip")
    assert archive.stat().st_size < 60e6
    with zipfile.ZipFile(archive) as packed:
        assert {"stick/index.html", "stick/_static/explorer.js"} <= set(packed.namelist())


def test_writing_the_sources_keeps_a_readers_changes(tmp_path):
    build.write_sources(tmp_path)
    build.write_sources(tmp_path)
    chapter = tmp_path / "book/method/collectors.ipynb"
    chapter.write_text("my notes", encoding="utf-8")
    with pytest.raises(InputError, match=r"collectors\.ipynb: differs"):
        build.write_sources(tmp_path)
    assert chapter.read_text(encoding="utf-8") == "my notes"
    build.write_sources(tmp_path, overwrite=True)
    assert "Collector choice" in chapter.read_text(encoding="utf-8")
