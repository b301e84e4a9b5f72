"""The one error and the one warning that shipcalc raises on purpose."""

from __future__ import annotations

import difflib
import re
import warnings
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path


class InputError(ValueError):
    """Input that cannot be used. The message starts with the field, then gives the cause.

    Where the input is from a project file, `file` names it, and it comes first in the message.
    """

    def __init__(self, field: str, cause: str, file: str | Path | None = None) -> None:
        super().__init__(field, cause)
        self.field = field
        self.cause = cause
        self.file = file

    def __str__(self) -> str:
        place = self.field if self.file is None else f"{self.file}: {self.field}"
        return f"{place}: {self.cause}"


@contextmanager
def naming_file(file: str | Path | None) -> Iterator[None]:
    """Add the project file to each `InputError` that leaves the block without one."""
    try:
        yield
    except InputError as error:
        error.file = error.file or file
        raise


class RangeWarning(UserWarning):
    """A result was given, but outside the range in which its method is known to hold."""


def warn(sentence: str) -> None:
    """Issue a `RangeWarning`. The sentence names the field and the range."""
    warnings.warn(sentence, RangeWarning, stacklevel=3)


@contextmanager
def collected_warnings() -> Iterator[list[str]]:
    """Gather each distinct `RangeWarning` as a sentence. The list fills when the block ends."""
    sentences: list[str] = []
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", RangeWarning)
        yield sentences
    for item in caught:
        if not issubclass(item.category, RangeWarning):
            warnings.warn_explicit(item.message, item.category, item.filename, item.lineno)
        elif str(item.message) not in sentences:
            sentences.append(str(item.message))


def _folded(name: str) -> str:
    spelled_out = name.casefold().translate(str.maketrans({"ä": "ae", "ö": "oe", "ü": "ue"}))
    return re.sub(r"[\s_-]+", "_", spelled_out.strip())


def choose(name: object, known: Iterable[str], field: str, what: str = "name") -> str:
    """Return the known name that `name` spells, whatever its case, spaces and hyphens.

    >>> choose("Würzburg", ["Madrid", "Wuerzburg"], "climate")
    'Wuerzburg'
    """
    options = list(known)
    if isinstance(name, str) and name in options:  # folding every option is the slow part
        return options[options.index(name)]
    by_spelling = {_folded(option): option for option in options}
    spelling = _folded(str(name)[:200])
    if isinstance(name, str) and spelling in by_spelling:
        return by_spelling[spelling]
    close = difflib.get_close_matches(spelling, by_spelling, n=1)
    hint = f" Did you mean {by_spelling[close[0]]!r}?" if close else ""
    allowed = ", ".join(by_spelling.values())
    raise InputError(field, f"unknown {what} {name!r:.80}.{hint} Allowed: {allowed}.")
