"""The Sphinx extension that dresses plain notebooks for the site.

Chapters hold no directives, because JupyterLab would show them raw. Folded solutions, call-outs
and hidden drawing code are added here instead.
"""

from __future__ import annotations

import os
import re
from concurrent.futures import Future, ThreadPoolExecutor
from pathlib import Path
from typing import Any

import nbformat
from docutils import nodes
from sphinx.application import Sphinx

from shipcalc.publishing import MODE_VARIABLE
from shipcalc.publishing.chapters import SOLUTION_MARK, execute, solution_flags
from shipcalc.publishing.listings import write_listings

_PACKAGE = Path(__file__).parents[1]
_MOST_KERNELS = 3  # each takes some 400 MB
_SPACE_BEFORE_UNIT = re.compile(r"(?<=\d) (?=%|°C|€|m[²³]|(?:K|m|l|bar|ct|kg|kPa|[kMGT]?Wh?)\b)")
_running: dict[str, Future[Any]] = {}


def _hide_drawing_code(cell: Any) -> None:
    if len(cell.get("outputs", [])) != 1 or cell.metadata.get("tags"):
        return
    shown = cell.outputs[0].get("data", {}).get("text/plain", "")
    if shown.startswith("[Figure") and "\n" not in cell.source:
        cell.metadata["tags"] = ["remove-input"]
    elif shown.startswith("[Explorer") and cell.source.startswith("explore("):
        cell.metadata["tags"] = ["hide-input"]


def _execute_side_by_side(app: Sphinx, env: Any, names: list[str]) -> None:
    """Start the outdated chapters on several cores, where MyST-NB would take them in turn."""
    if app.config.nb_execution_mode != "force":
        return
    chapters = {name for name in names if str(env.doc2path(name)).endswith(".ipynb")}
    # Sphinx reads the plain pages meanwhile. The cases and the validation take longest.
    names.sort(key=lambda name: (name in chapters, "method" in name))
    pool = ThreadPoolExecutor(min(os.cpu_count() or 1, _MOST_KERNELS))
    for name in names:
        if name in chapters:
            _running[name] = pool.submit(execute, Path(env.doc2path(name)), "site")
    pool.shutdown(wait=False)


def _executed(name: str) -> Any:
    try:
        notebook = _running.pop(name).result()
    except BaseException:  # a failed cell or Ctrl+C should not wait for the other chapters
        for waiting in _running.values():
            waiting.cancel()
        raise
    notebook.metadata["mystnb"] = {"execution_mode": "off"}
    return notebook


def _dress_notebook(app: Sphinx, name: str, source: list[str]) -> None:
    if not str(app.env.doc2path(name)).endswith(".ipynb"):
        return
    for path in (*_PACKAGE.rglob("*.py"), *_PACKAGE.rglob("*.csv")):
        app.env.note_dependency(str(path))  # changed code must re-execute the chapters
    notebook = _executed(name) if name in _running else nbformat.reads(source[0], as_version=4)
    cells, was_inside = [], False
    markdown = nbformat.v4.new_markdown_cell
    for cell, inside in zip(notebook.cells, solution_flags(notebook.cells), strict=True):
        if inside and not was_inside:
            cells.append(markdown('<details class="solution"><summary>Solution</summary>'))
            cell.source = cell.source.removeprefix(SOLUTION_MARK)
        elif was_inside and not inside:
            cells.append(markdown("</details>"))
        _hide_drawing_code(cell)
        cells.append(cell)
        was_inside = inside
    notebook.cells = cells + [markdown("</details>")] * was_inside
    source[0] = nbformat.writes(notebook)


def _mark_callouts(app: Sphinx, doctree: nodes.document) -> None:
    for quote in doctree.findall(nodes.block_quote):
        opening = quote.next_node(nodes.strong)
        if opening is not None and quote.astext().startswith(opening.astext()):
            quote["classes"] += ["callout", f"callout-{nodes.make_id(opening.astext())}"]


def _keep_units_with_numbers(app: Sphinx, doctree: nodes.document) -> None:
    for text in list(doctree.findall(nodes.Text)):
        if isinstance(text.parent, nodes.paragraph | nodes.strong | nodes.emphasis):
            text.parent.replace(text, nodes.Text(_SPACE_BEFORE_UNIT.sub("\u00a0", text)))


def _prepare(app: Sphinx, config: Any) -> None:
    os.environ[MODE_VARIABLE] = "site"
    # A kernel named python3 in the user's home must not stand in for this environment's.
    os.environ["JUPYTER_PREFER_ENV_PATH"] = "1"
    config.html_static_path.append(str(Path(__file__).parent / "static"))


def _drop_thebe(app: Sphinx, name: str, template: str, context: Any, doctree: Any) -> None:
    """Jupyter Book always adds this launcher for a remote kernel, and twice, which is an error."""
    context["script_files"][:] = [
        script
        for script in context["script_files"]
        if "thebe" not in f"{script.filename}{script.attributes.get('body', '')}"
    ]


def _add_listings(app: Sphinx, failure: Exception | None) -> None:
    page = Path(app.outdir, "book", "reference", "equations.html")
    if failure is None and page.exists():
        write_listings(page, Path(app.srcdir), Path(app.outdir))


def setup(app: Sphinx) -> dict[str, bool]:
    """Register the extension."""
    app.connect("config-inited", _prepare)
    app.connect("env-before-read-docs", _execute_side_by_side)
    app.connect("build-finished", _add_listings)
    app.connect("source-read", _dress_notebook)
    app.connect("doctree-read", _mark_callouts)
    app.connect("doctree-read", _keep_units_with_numbers)
    app.connect("html-page-context", _drop_thebe, priority=900)
    app.add_css_file("book.css", priority=900)
    app.add_js_file("explorer.js")
    return {"parallel_read_safe": True, "parallel_write_safe": True}
