"""The outlines and anchors of the hydraulic symbols, as schemdraw elements around (0, 0)."""

from __future__ import annotations

from typing import Any, TypeAlias

import numpy as np
from schemdraw.elements import Element
from schemdraw.segments import Segment, SegmentCircle, SegmentPoly

from shipcalc.figures.style import HOT, INK

XY: TypeAlias = tuple[float, float]

# Bodies are opaque and lie above the pipes, so a pump or a valve can simply be set on a pipe.
# Vessels lie below them, so that the pipes of a coil or a sparger show.
_VESSEL, _BODY, _DETAIL = 1, 4, 5
_WATER = "#dcecf7"


def _body(*corners: XY, **style: Any) -> SegmentPoly:
    return SegmentPoly(corners, **{"zorder": _BODY, **style})


def _line(*points: XY, **style: Any) -> Segment:
    style = {"fill": False, **style}  # or schemdraw would fill it like the body
    return Segment(points, zorder=_DETAIL, **style)


def _disc(radius: float, centre: XY = (0, 0)) -> SegmentCircle:
    return SegmentCircle(centre, radius, zorder=_BODY)


def _element(segments: list[Any], width: float, height: float, **anchors: XY) -> Element:
    element = Element()
    element.segments.extend(segments)
    x, y = width / 2, height / 2
    element.anchors.update(N=(0, y), S=(0, -y), W=(-x, 0), E=(x, 0), center=(0, 0))
    element.anchors.update(anchors)
    return element


def _rectangle(width: float, height: float, **style: Any) -> SegmentPoly:
    x, y = width / 2, height / 2
    return _body((-x, -y), (x, -y), (x, y), (-x, y), **style)


def _corner_ports(x: float, y: float) -> dict[str, XY]:
    return {"nw": (-x, y), "ne": (x, y), "sw": (-x, -y), "se": (x, -y)}


def box(width: float, height: float, *details: Any) -> Element:
    ports = _corner_ports(width / 2, max(height / 2 - 0.25, 0))
    return _element([_rectangle(width, height), *details], width, height, **ports)


def collector() -> Element:
    panel = _body((-1.1, -0.6), (0.5, -0.6), (1.1, 0.6), (-0.5, 0.6))
    risers = [_line((x - 0.3, -0.6), (x + 0.3, 0.6), lw=0.7) for x in (-0.4, 0, 0.4)]
    return _element([panel, *risers], 1.6, 1.2, inlet=(-0.95, -0.3), outlet=(0.95, 0.3))


def trough() -> Element:
    face = [(float(x), float(0.5 * x * x - 0.5)) for x in np.linspace(-0.85, 0.85, 15)]
    mirror = _body(*face, *[(x, y - 0.14) for x, y in reversed(face)])
    rays = [_line((x, 0.55), (x, 0.5 * x * x - 0.5), (0, 0), lw=0.6) for x in (-0.55, 0.55)]
    tube = [_line((-1.1, 0), (1.1, 0)), SegmentCircle((0, 0), 0.16, zorder=_DETAIL + 1)]
    return _element([mirror, *rays, *tube], 2.2, 1.2, inlet=(-1.1, 0), outlet=(1.1, 0))


def _tank(width: float, height: float, dome: float, zorder: float) -> SegmentPoly:
    x, y = width / 2, height / 2 - dome
    cap = [(float(x * np.cos(a)), float(y + dome * np.sin(a))) for a in np.linspace(0, np.pi, 17)]
    return _body(*cap, *[(-a, -b) for a, b in cap], zorder=zorder)


def store(width: float, height: float, *details: Any) -> Element:
    ports = _corner_ports(width / 2, height / 2 - 0.3)
    return _element([_tank(width, height, 0.2, _VESSEL), *details], width, height, **ports)


def drum(width: float, height: float) -> Element:
    return store(width, height, _line((-width / 2, 0), (width / 2, 0), lw=0.7, ls="--"))


def exchanger(flat: bool) -> Element:
    width, height = (1.5, 0.7) if flat else (0.7, 1.5)
    wall = _line((-width / 2, -height / 2), (width / 2, height / 2))
    ports = _corner_ports(0.5, 0.35) if flat else _corner_ports(0.35, 0.5)
    return _element([_rectangle(width, height), wall], width, height, **ports)


def heater(sign: int) -> Element:
    path = [(-0.3, 0.4), (-0.3, -0.22), (0, 0.12), (0.3, -0.22), (0.3, 0.4)]
    zigzag = _line(*[(x, sign * y) for x, y in path])
    ports = {"west_port": (-0.3, sign * 0.4), "east_port": (0.3, sign * 0.4)}
    return _element([_rectangle(1.1, 0.8), zigzag], 1.1, 0.8, **ports)


def coil(height: float) -> Element:
    y = height / 2
    turns = [((-0.18, 0.18)[i % 2], float(h)) for i, h in enumerate(np.linspace(y, -y, 6))]
    plate = _rectangle(0.6, height + 0.24, zorder=_DETAIL - 0.2)
    return _element([plate, _line(*turns)], 0.6, height + 0.24, **_corner_ports(0.3, y))


def bath(width: float, height: float) -> Element:
    x, y = width / 2, height / 2
    liquid = _body(
        (-x, -y), (x, -y), (x, y - 0.3), (-x, y - 0.3), fill=_WATER, color=_WATER, zorder=_VESSEL
    )
    wall = _line((-x, y), (-x, -y), (x, -y), (x, y), lw=1.8)
    ports = {"nw": (-x, y - 0.55), "ne": (x, y - 0.55), "sw": (-x, 0.3 - y), "se": (x, 0.3 - y)}
    return _element([liquid, wall], width, height, **ports)


def boiler() -> Element:
    outline = [(0, -0.4), (-0.2, -0.32), (-0.28, -0.1), (-0.17, 0.17), (-0.09, 0.02), (0.04, 0.45)]
    flame = _body(*outline, (0.28, -0.06), (0.22, -0.31), fill=HOT, color=HOT, zorder=_DETAIL)
    return box(1.3, 1.5, flame)


def pump() -> Element:
    arrow = _body((-0.11, 0.18), (0.22, 0), (-0.11, -0.18), fill=INK, lw=0, zorder=_DETAIL)
    return _element([_disc(0.27), arrow], 0.54, 0.54)


def _seat(x: float, y: float, **style: Any) -> SegmentPoly:
    return _body((0, 0), (x - 0.6 * y, y - 0.6 * x), (x + 0.6 * y, y + 0.6 * x), **style)


def valve(third_port: bool = False, check: bool = False) -> Element:
    seats = [_seat(-0.26, 0), _seat(0.26, 0, fill=INK) if check else _seat(0.26, 0)]
    if third_port:
        seats.append(_seat(0, 0.26))
    return _element(seats, 0.52, 0.52, branch=(0, 0.26))


def safety_valve() -> Element:
    spring = _line((0, 0), (0, 0.1), (-0.1, 0.16), (0.1, 0.25), (-0.1, 0.34), (0.1, 0.43))
    seats = [_seat(0, -0.26), _seat(0.26, 0), spring]
    return _element(seats, 0.52, 0.86, inlet=(0, -0.26), outlet=(0.26, 0))


def expansion_vessel() -> Element:
    membrane = _line((-0.3, 0), (-0.15, -0.09), (0.15, -0.09), (0.3, 0))
    return _element([_tank(0.6, 0.9, 0.25, _BODY), membrane], 0.6, 0.9)


def cooler() -> Element:
    angles = np.linspace(0, 2 * np.pi, 41)
    fan = _line(*zip(0.38 * np.sin(angles), 0.13 * np.sin(2 * angles), strict=True))
    return box(1.1, 0.8, fan)


def sensor() -> Element:
    return _element([_disc(0.2)], 0.4, 0.4)


def sun() -> Element:
    rays = [
        _line((0.36 * np.cos(a), 0.36 * np.sin(a)), (0.52 * np.cos(a), 0.52 * np.sin(a)))
        for a in np.arange(8) * np.pi / 4
    ]
    return _element([_disc(0.25), *rays], 1.04, 1.04)
