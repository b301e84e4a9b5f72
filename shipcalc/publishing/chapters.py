"""The form in which a chapter is stored: executed, with its text outputs and no pictures.

Run ``python run.py refresh book/method/pinch.ipynb`` after changing a chapter.
"""

from __future__ import annotations

import os
import sys
from pathlib import Path
from typing import Any

import nbformat
from nbclient import NotebookClient

from shipcalc.publishing import MODE_VARIABLE

SOLUTION_MARK = "**Solution**"
_METADATA = {
    "kernelspec": {"display_name": "Python 3", "language": "python", "name": "python3"},
    "language_info": {"name": "python", "pygments_lexer": "ipython3"},
}


def solution_flags(cells: list[Any]) -> list[bool]:
    """Say which cells belong to a solution: from `SOLUTION_MARK` to the next heading."""
    flags, inside = [], False
    for cell in cells:
        if cell.cell_type == "markdown":
            inside = cell.source.startswith(SOLUTION_MARK) or (
                inside and not cell.source.startswith("#")
            )
        flags.append(inside)
    return flags


def execute(path: Path, mode: str) -> Any:
    """Return a chapter with fresh outputs, its explorers in the mode ``site`` or ``check``."""
    notebook = nbformat.read(path, as_version=4)
    client = NotebookClient(
        notebook,
        timeout=600,
        kernel_name="python3",
        store_widget_state=False,
        coalesce_streams=True,
        record_timing=False,
        resources={"metadata": {"path": path.parent}},
    )
    return client.execute(env={**os.environ, MODE_VARIABLE: mode})


def refresh(path: Path) -> None:
    """Execute a chapter and store it in place. If a cell fails, the file stays as it was."""
    notebook = execute(path, "check")
    notebook.metadata = nbformat.from_dict(_METADATA)
    notebook.nbformat_minor = 5
    flags = solution_flags(notebook.cells)
    for number, (cell, in_solution) in enumerate(zip(notebook.cells, flags, strict=True)):
        cell.id = f"cell-{number}"
        cell.metadata = {"tags": cell.metadata["tags"]} if cell.metadata.get("tags") else {}
        if in_solution:  # JupyterLab shows these folded
            cell.metadata["jupyter"] = {"source_hidden": True}
            if cell.cell_type == "code":
                cell.metadata["jupyter"]["outputs_hidden"] = True
                cell.metadata["collapsed"] = True
        for output in cell.get("outputs", []):
            if "data" in output:
                output.data = {k: v for k, v in output.data.items() if k.startswith("text/")}
                output.metadata = {}
    path.write_text(nbformat.writes(notebook) + "\n", encoding="utf-8", newline="\n")


if __name__ == "__main__":
    for name in sys.argv[1:]:
        print(f"Executing {name}", flush=True)
        refresh(Path(name))
