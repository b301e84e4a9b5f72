"""Copies of source files on the site, so that the Equations page links to code with no network."""

from __future__ import annotations

import html
import re
from pathlib import Path

from pygments import highlight
from pygments.formatters import HtmlFormatter
from pygments.lexers import PythonLexer

FOLDER = "_code"
_LINK = re.compile(rf'href="\.\./\.\./{FOLDER}/([\w/]+\.py)\.html')
_PACKAGE_PARENT = Path(__file__).resolve().parents[2]


def source_file(name: str, book: Path) -> Path:
    """Return the file behind a name such as ``shipcalc/water.py`` or ``tests/test_pinch.py``."""
    return (_PACKAGE_PARENT if name.startswith("shipcalc/") else book) / name


def write_listings(page: Path, book: Path, site: Path) -> None:
    """Write a highlighted copy of each source file that `page` links to."""
    formatter = HtmlFormatter(lineanchors="line", linespans="code")
    style = formatter.get_style_defs(".highlight") + (
        "pre{white-space:pre-wrap;overflow-wrap:anywhere}body{font-family:sans-serif}"
        "span:has(>a:target){background:#ffe9a8}a{scroll-margin-top:14em}"
    )
    for name in set(_LINK.findall(page.read_text(encoding="utf-8"))):
        code = highlight(
            source_file(name, book).read_text(encoding="utf-8"), PythonLexer(), formatter
        )
        listing = site / FOLDER / f"{name}.html"
        listing.parent.mkdir(parents=True, exist_ok=True)
        listing.write_text(
            '<!DOCTYPE html><html lang="en"><meta charset="utf-8">'
            '<meta name="viewport" content="width=device-width">'
            f"<title>{html.escape(name)}</title><style>{style}</style>"
            f"<h1>{html.escape(name)}</h1>{code}</html>",
            encoding="utf-8",
        )
