"""Turn the sheets of an xlsx workbook into text, so that they are read like any other table."""

from __future__ import annotations

import datetime
import io
import itertools
import warnings
import zipfile
from collections.abc import Iterator
from typing import Any

from shipcalc.errors import InputError, choose
from shipcalc.files._text import MAX_BYTES, Source

SEPARATOR = "\x1f"  # no cell can hold it
_MAX_ROWS = 1_048_576  # Excel's own
_MAX_COLUMNS = 500
_MAX_PACKING = 200  # real sheets unpack to between 5 and 30 times their size


def is_workbook(raw: bytes) -> bool:
    """Whether a file is a zip archive, as every xlsx file is."""
    return raw.startswith(b"PK\x03\x04")


def sheets(raw: bytes, source: Source) -> Iterator[tuple[str, str]]:
    """Yield the name and the text of each sheet, or of the one that the project names."""
    import openpyxl

    try:
        _check_size(raw, source)
        with warnings.catch_warnings(action="ignore"):  # about styles, which we do not read
            book = openpyxl.load_workbook(
                io.BytesIO(raw), read_only=True, data_only=True, keep_links=False
            )
        names = [sheet.title for sheet in book.worksheets if sheet.sheet_state == "visible"]
        if source.sheet is not None:
            names = [choose(source.sheet, book.sheetnames, f"{source.prefix}_sheet", "sheet")]
        for name in names:
            with warnings.catch_warnings(action="ignore"):
                text = _as_text(book[name])
            yield name, text
    except InputError:
        raise
    except Exception:  # a damaged archive surfaces as almost any exception of zip or XML
        raise source.error(
            "is a damaged workbook or another kind of archive. Expected xlsx or text."
        ) from None


def _check_size(raw: bytes, source: Source) -> None:
    # zipfile never unpacks more than a member declares, so the declared sizes can be trusted.
    with zipfile.ZipFile(io.BytesIO(raw)) as archive:
        size = sum(member.file_size for member in archive.infolist())
    if size > min(MAX_BYTES, 10_000_000 + _MAX_PACKING * len(raw)):
        raise source.error(
            f"is too large: it unpacks to {size / 1e6:,.0f} MB. The limit is "
            f"{MAX_BYTES / 1e6:,.0f} MB, and {_MAX_PACKING} times the packed size."
        )


def _as_text(sheet: Any) -> str:
    sheet.reset_dimensions()  # many exporters declare them wrongly
    rows = itertools.islice(sheet.iter_rows(values_only=True), _MAX_ROWS)
    return "\n".join(SEPARATOR.join(map(_cell, row[:_MAX_COLUMNS])) for row in rows)


def _cell(value: Any) -> str:
    if value is None:
        return ""
    if isinstance(value, float):
        text = repr(value)
        return text + "0" if text[-4:-3] == "." else text  # 1.2340 cannot be read as thousands
    if isinstance(value, datetime.timedelta):  # how 24:00 arrives
        minutes = round(value.total_seconds() / 60)
        return f"{minutes // 60:02}:{minutes % 60:02}"
    if isinstance(value, str):
        return " ".join(value.replace('"', "").split())
    return str(value)
