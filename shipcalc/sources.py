"""The five publications, and the link from each of their equations to its code and test."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, Literal, TypeVar

Source = Literal["solfood", "thesis", "pag", "slides", "austria"]

CITATIONS: dict[Source, str] = {
    "solfood": "Schmitt et al. (2015)",
    "thesis": "Lauterbach (2014)",
    "pag": "Pag et al.",
    "slides": "Glatzl and Buchinger",
    "austria": "the Austrian paper",
}


@dataclass(frozen=True)
class Equation:
    """One equation or rule table of a publication, and where to find our version of it."""

    source: Source
    number: str
    title: str
    valid: str
    chapter: str
    test: str
    module: str
    function: str


EQUATIONS: list[Equation] = []

_Function = TypeVar("_Function", bound=Callable[..., Any])


def implements(
    source: Source, number: str, title: str, *, valid: str, chapter: str, test: str
) -> Callable[[_Function], _Function]:
    """List the decorated function on the book's Equations page. The function is not changed.

    `chapter` is a path under ``book/`` with no ending, `test` a pytest name under ``tests/``.
    """

    def register(function: _Function) -> _Function:
        module, name = function.__module__, function.__qualname__
        EQUATIONS.append(Equation(source, number, title, valid, chapter, test, module, name))
        return function

    return register
