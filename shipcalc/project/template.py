"""The commented project file that ``shipcalc new`` writes, made from the keys' declarations."""

from __future__ import annotations

import inspect
import textwrap
from collections.abc import Iterator

from shipcalc.project import FORMAT_VERSION, SECTIONS, keys

# These take their example. Together they are a plant that can be assessed.
_FILLED_IN = {
    "site": ("climate",),
    "process": (
        "daily_heat",
        "return_temperature",
        "flow_temperature",
        "daily_profile",
        "weekly_profile",
    ),
    "field": ("collector", "collector_length"),
    "economics": ("cost_per_m2", "discount_rate", "years"),
}

_OPENING = f"""\
# A shipcalc project: one plant at one integration point. Assess it with: shipcalc assess FILE
# Every value below is an example. Replace it by your own.
# A line that starts with # is switched off. Remove the # to use its key.
# A quantity stands in quotes, with its unit. A share runs from 0 to 1.

format_version = {FORMAT_VERSION}
name = "My plant"
"""


def commented_file() -> str:
    """Return a project file that holds every key with its meaning, and a small plant.

    >>> print(commented_file().splitlines()[5])
    format_version = 1
    """
    return _OPENING + "".join(f"{line}\n" for title in SECTIONS for line in _section(title))


def _comment(text: str) -> list[str]:
    plain = " ".join(text.replace("``", "").split())
    return textwrap.wrap(plain, 96, initial_indent="## ", subsequent_indent="## ")


def _section(title: str) -> Iterator[str]:
    yield from ("", "", f"[{title}]", *_comment(inspect.getdoc(SECTIONS[title]) or ""))
    for declared in keys.keys_of(SECTIONS[title]).values():
        default = f" Default: {declared.default_text}." if declared.default_text else ""
        names = ", ".join(declared.names) if declared.names else ""
        menu = f" Names: {names}." if names and names not in declared.meaning else ""
        off = "" if declared.name in _FILLED_IN.get(title, ()) else "# "
        yield from ("", *_comment(declared.meaning + default + menu))
        yield f"{off}{declared.name} = {declared.example}"
