"""The pipes of a hydraulic scheme: their elbows, flow arrows and tees."""

from __future__ import annotations

import itertools
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any, TypeAlias

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import PolyCollection

from shipcalc.figures._shapes import XY
from shipcalc.figures.style import COLD, GREEN, GREY, HOT, PURPLE

Box: TypeAlias = tuple[float, float, float, float]  # left, bottom, right, top

# Widths and dashes differ too, so that the kinds can be told apart without colour.
STYLES: dict[str, dict[str, Any]] = {
    "hot": {"color": HOT, "linewidth": 2.2},
    "cold": {"color": COLD, "linewidth": 1.4},
    "steam": {"color": PURPLE, "linewidth": 2.2, "linestyle": (0, (2.5, 1))},
    "product": {"color": GREEN, "linewidth": 3.0},
    "line": {"color": GREY, "linewidth": 1.1},
    "signal": {"color": GREY, "linewidth": 1.0, "linestyle": ":"},
}
_CLOSE = 1e-6
_ARROW = np.array([(0.17, 0), (-0.13, 0.13), (-0.13, -0.13)])


@dataclass(frozen=True)
class Pipe:
    """A run of level and upright stretches, in the direction of flow."""

    points: tuple[XY, ...]
    kind: str
    arrows: int


def route(points: Sequence[XY], kind: str, first: str, arrows: int | None) -> Pipe:
    """Return the pipe through `points`, with an elbow wherever two are not in line."""
    # Rounding dust would put the two ends of a level pipe on different rows of pixels.
    start, *rest = ((round(float(x), 9), round(float(y), 9)) for x, y in points)
    path = [start]
    for x, y in rest:
        last_x, last_y = path[-1]
        if abs(x - last_x) > _CLOSE and abs(y - last_y) > _CLOSE:
            path.append({"level": (x, last_y), "upright": (last_x, y)}[first])
        path.append((x, y))
    if arrows is None:
        arrows = 0 if kind in ("line", "signal") else 1
    return Pipe(tuple(path), kind, arrows)


def inside(point: XY, box: Box) -> bool:
    """Return whether a point is in a box or on its edge."""
    x, y = point
    return box[0] - _CLOSE <= x <= box[2] + _CLOSE and box[1] - _CLOSE <= y <= box[3] + _CLOSE


def touches(point: XY, pipe: Pipe) -> bool:
    """Return whether a point lies on a pipe."""
    return any(inside(point, _span(*stretch)) for stretch in itertools.pairwise(pipe.points))


def _span(a: XY, b: XY) -> Box:
    return min(a[0], b[0]), min(a[1], b[1]), max(a[0], b[0]), max(a[1], b[1])


def _tees(pipes: Sequence[Pipe], boxes: Sequence[Box]) -> dict[XY, str]:
    """Return the ends of pipes at which three ways or more meet, with the kind of pipe there."""
    real = [pipe for pipe in pipes if pipe.kind != "signal"]
    tees = {}
    for pipe in real:
        for end in (pipe.points[0], pipe.points[-1]):
            spot = _span(end, end)
            ways = sum(
                1 if inside(other.points[0], spot) or inside(other.points[-1], spot) else 2
                for other in real
                if touches(end, other)
            )
            if ways > 2 and not any(inside(end, box) for box in boxes):
                tees[end] = pipe.kind
    return tees


def _free_stretches(pipe: Pipe, boxes: Sequence[Box]) -> Iterator[tuple[float, XY, XY]]:
    """Yield the length, middle and direction of each stretch that no symbol or tee covers."""
    for a, b in itertools.pairwise(pipe.points):
        along = int(abs(b[1] - a[1]) > _CLOSE)
        across, sign = a[1 - along], 1.0 if b[along] > a[along] else -1.0
        start, end = sorted((a[along], b[along]))
        covered = sorted(
            (box[along], box[along + 2])
            for box in boxes
            if box[1 - along] - _CLOSE <= across <= box[3 - along] + _CLOSE
        )
        for low, high in [*covered, (end, end)]:
            stop = min(low, end)
            if stop > start:
                middle = (start + stop) / 2
                where = (across, middle) if along else (middle, across)
                yield stop - start, where, (0.0, sign) if along else (sign, 0.0)
            start = max(start, high)


def draw(ax: Axes, pipes: Sequence[Pipe], boxes: Sequence[Box]) -> None:
    """Draw pipes under the symbols that fill `boxes`, with arrows on the longest free stretches."""
    tees = _tees(pipes, boxes)
    obstacles = [*boxes, *(_span(tee, tee) for tee in tees)]
    heads, colours = [], []
    for kind, style in STYLES.items():
        same = [pipe for pipe in pipes if pipe.kind == kind]
        if same:  # one artist for each kind keeps an explorer quick
            points = [point for pipe in same for point in (*pipe.points, (np.nan, np.nan))]
            ax.plot(*np.transpose(points), zorder=2, solid_capstyle="butt", marker="", **style)
        for pipe in same:
            stretches = sorted(_free_stretches(pipe, obstacles), reverse=True)
            for _, middle, (dx, dy) in stretches[: pipe.arrows]:
                heads.append(_ARROW @ np.array([(dx, dy), (-dy, dx)]) + middle)
                colours.append(style["color"])
    ax.add_collection(PolyCollection(heads, facecolors=colours, linewidths=0, zorder=3))
    if tees:
        dots = [STYLES[kind]["color"] for kind in tees.values()]
        x, y = np.transpose(list(tees))
        ax.scatter(x, y, s=24, c=dots, linewidths=0, zorder=3)
