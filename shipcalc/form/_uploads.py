"""Put an uploaded file beside the project file."""

from __future__ import annotations

import re
from pathlib import Path

from shipcalc.files import saving

_DEVICES = re.compile(r"(?i)(con|prn|aux|nul|com\d|lpt\d)(\.|$)")  # names that Windows keeps


def safe_name(name: str) -> str:
    """Return the last part of a name from a browser, fit for any system.

    >>> safe_name("../../Zähler 7.csv"), safe_name(".."), safe_name("NUL.csv")
    ('Zähler 7.csv', 'upload', '_NUL.csv')
    """
    base = re.sub(r"[^\w .()+-]", "_", re.split(r"[/\\]", name)[-1])[-60:].strip(". ")
    return f"_{base}" if _DEVICES.match(base) else base or "upload"


def store(project_file: Path, name: str, content: bytes, *, overwrite: bool) -> str:
    """Write an upload, unless it is there already, and return its name for the project."""
    target = project_file.parent / safe_name(name)
    saving.check_not_input(target, [project_file])
    there = target.is_file() and target.stat().st_size == len(content)
    if not (there and target.read_bytes() == content):
        saving.write_bytes(target, content, overwrite=overwrite)
    return target.name
