"""A small kit for hydraulic schemes on a matplotlib Axes.

Place each part by its centre, join the parts' anchors with pipes, and call `Scheme.finish`.
Pumps and valves are simply set on a pipe. Flow arrows and the dots of tees are added for you.
Solar parts are yellow with a dark outline; with ``solar=False`` a part is grey: existing plant.
The symbols are made for 16 units across the page, as in ``style.sketch(16, 7)``.

>>> from shipcalc.figures.style import canvas
>>> figure, axes = canvas(height=2)
>>> scheme = Scheme(axes)
>>> field = scheme.collector((0, 1.2), label="Collectors")
>>> exchanger = scheme.exchanger((3.5, 0), label="Exchanger", side="right")
>>> scheme.pipe(field.outlet, (2.2, 1.5), (2.2, 0.5), exchanger.nw, kind="hot")
>>> scheme.pipe(exchanger.sw, (-1.6, 0.9), field.inlet, kind="cold")  # elbows are added
>>> _ = scheme.pump((1, -0.5), "left")
>>> scheme.finish()

Every part has the anchors ``N``, ``S``, ``W``, ``E`` and ``center``. Its method names the others.
Every part takes ``label``, ``side`` (where the label goes: above, below, left, right or inside)
and ``solar``.
"""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

import schemdraw
from matplotlib.axes import Axes
from matplotlib.colors import to_hex, to_rgb
from matplotlib.lines import Line2D
from matplotlib.patches import Patch
from schemdraw.elements import Element

from shipcalc.figures import _pipes, _shapes
from shipcalc.figures._shapes import XY
from shipcalc.figures.style import GREY, INK, SUN

FONT_SIZE = 9
SOLAR_FILL = to_hex([0.55 + 0.45 * part for part in to_rgb(SUN)])  # type: ignore[arg-type]
EXISTING_FILL = "#eeeeee"

_ANGLES = {"right": 0, "up": 90, "left": 180, "down": 270}
_SIDES = {
    "above": (0, 1, "center", "bottom"),
    "below": (0, -1, "center", "top"),
    "left": (-1, 0, "right", "center"),
    "right": (1, 0, "left", "center"),
    "inside": (0, 0, "center", "center"),
}
_LABEL_GAP = 0.14


class Scheme:
    """One hydraulic scheme. Its parts are schemdraw elements, and `drawing` takes any other."""

    def __init__(self, ax: Axes, font_size: float = FONT_SIZE) -> None:
        self.ax = ax
        self.font_size = font_size
        self.drawing = schemdraw.Drawing(canvas=ax, show=False, lw=1.1)
        self.pipes: list[_pipes.Pipe] = []
        self._boxes: list[_pipes.Box] = []

    def collector(self, at: XY, concentrating: bool = False, **look: Any) -> Element:
        """Place a collector field, 2.2 by 1.2, with ``inlet`` and ``outlet``.

        They are at (−0.95, −0.3) and (0.95, 0.3), or at (∓1.1, 0) if it is `concentrating`.
        """
        shape = _shapes.trough() if concentrating else _shapes.collector()
        return self._place(shape, at, **look)

    def store(self, at: XY, width: float = 1.4, height: float = 2.6, **look: Any) -> Element:
        """Place a tank. ``nw``, ``ne``, ``sw``, ``se`` are on its sides, 0.3 from the ends."""
        return self._place(_shapes.store(width, height), at, **{"side": "inside", **look})

    def drum(self, at: XY, width: float = 1.8, height: float = 1.2, **look: Any) -> Element:
        """Place a vessel with steam above water. Its anchors are those of `store`."""
        return self._place(_shapes.drum(width, height), at, **look)

    def exchanger(self, at: XY, flat: bool = False, **look: Any) -> Element:
        """Place a heat exchanger between two loops, with ``nw``, ``sw``, ``ne`` and ``se``.

        Upright, they are at (±0.35, ±0.5), with one loop on the left and one on the right.
        With `flat`, they are at (±0.5, ±0.35), with one loop above and one below.
        """
        return self._place(_shapes.exchanger(flat), at, **look)

    def heater(self, at: XY, ports: str = "down", **look: Any) -> Element:
        """Place a heat exchanger on a level pipe, which runs straight through it.

        The heating fluid uses ``west_port`` and ``east_port`` at x = ∓0.3, facing up or down.
        """
        sign, side = {"up": (1, "below"), "down": (-1, "above")}[ports]
        return self._place(_shapes.heater(sign), at, **{"side": side, **look})

    def coil(self, at: XY, height: float = 0.8, **look: Any) -> Element:
        """Place a heating surface inside a bath or store, with the anchors of `store`."""
        return self._place(_shapes.coil(height), at, **look)

    def pump(self, at: XY, towards: str = "right", **look: Any) -> Element:
        """Set a pump on a pipe. It delivers `towards` right, left, up or down."""
        return self._place(_shapes.pump(), at, _ANGLES[towards], **look)

    def valve(self, at: XY, towards: str = "right", check: bool = False, **look: Any) -> Element:
        """Set a valve on a pipe. A `check` valve passes flow only `towards` its dark half."""
        return self._place(_shapes.valve(check=check), at, _ANGLES[towards], **look)

    def three_way_valve(self, at: XY, branch: str = "up", **look: Any) -> Element:
        """Set a three-way valve on a pipe. Its third port, ``branch``, points as named."""
        return self._place(_shapes.valve(third_port=True), at, _ANGLES[branch] - 90, **look)

    def safety_valve(self, at: XY, **look: Any) -> Element:
        """Place a safety valve, with ``inlet`` below and ``outlet`` on the right."""
        return self._place(_shapes.safety_valve(), at, **look)

    def expansion_vessel(self, at: XY, **look: Any) -> Element:
        """Place a membrane vessel, 0.6 by 0.9. Join ``N`` or ``S`` with a ``line`` pipe."""
        return self._place(_shapes.expansion_vessel(), at, **look)

    def cooler(self, at: XY, **look: Any) -> Element:
        """Place an air cooler, 1.1 by 0.8."""
        return self._place(_shapes.cooler(), at, **look)

    def sensor(self, at: XY, letter: str = "T", **look: Any) -> Element:
        """Place a sensor, marked T for temperature, P for pressure or F for flow."""
        self.label(at, letter, size=self.font_size - 2)
        return self._place(_shapes.sensor(), at, **look)

    def boiler(self, at: XY, **look: Any) -> Element:
        """Place an existing boiler. ``nw``, ``ne``, ``sw`` and ``se`` are at (±0.65, ±0.5)."""
        return self._place(_shapes.boiler(), at, **{"solar": False, **look})

    def process(self, at: XY, width: float = 1.8, height: float = 1.5, **look: Any) -> Element:
        """Place a box. ``nw``, ``ne``, ``sw``, ``se`` are on its sides, 0.25 from the ends."""
        look = {"solar": False, "side": "inside", **look}
        return self._place(_shapes.box(width, height), at, **look)

    def bath(self, at: XY, width: float = 3.0, height: float = 1.8, **look: Any) -> Element:
        """Place an open bath. ``nw``, ``ne``, ``sw`` and ``se`` are on its walls, in the liquid."""
        look = {"solar": False, "side": "below", "opaque": False, **look}
        return self._place(_shapes.bath(width, height), at, **look)

    def sun(self, at: XY) -> Element:
        """Place a sun."""
        return self._place(_shapes.sun(), at).color(SUN).fill(SUN)

    def pipe(
        self, *points: XY, kind: str = "hot", first: str = "level", arrows: int | None = None
    ) -> None:
        """Lay a pipe through `points`, in the direction of flow.

        Args:
            points: Anchors or coordinates. Two that are not in line are joined by an elbow.
            kind: ``hot``, ``cold``, ``steam``, ``product``, ``line`` (no flow) or ``signal``.
            first: Whether an elbow starts ``level`` or ``upright``.
            arrows: How many flow arrows it gets. Left out: one, and none where nothing flows.
        """
        self.pipes.append(_pipes.route(points, kind, first, arrows))

    def label(self, at: XY, text: str, side: str = "inside", **style: Any) -> None:
        """Write on one side of a point. `style` goes to matplotlib's ``text``."""
        dx, dy, ha, va = _SIDES[side]
        style = {"color": INK, "size": self.font_size, "zorder": 7, "linespacing": 1.1, **style}
        self.ax.text(at[0] + dx * _LABEL_GAP, at[1] + dy * _LABEL_GAP, text, ha=ha, va=va, **style)

    def legend(self, names: Mapping[str, str] | None = None, **place: Any) -> None:
        """Explain fills and pipes along the bottom 0.7 units. `names` renames kinds of pipe."""
        handles: list[Any] = [
            Patch(facecolor=SOLAR_FILL, edgecolor=INK, label="solar plant"),
            Patch(facecolor=EXISTING_FILL, edgecolor=GREY, label="existing plant"),
        ]
        for kind, style in _pipes.STYLES.items():
            if kind != "line" and any(pipe.kind == kind for pipe in self.pipes):
                handles.append(Line2D([], [], label=(names or {}).get(kind, kind), **style))
        place = {"loc": "lower center", "borderaxespad": 0, "ncols": len(handles), **place}
        self.ax.legend(
            handles=handles, frameon=False, fontsize=self.font_size - 1, columnspacing=1.2, **place
        )

    def finish(self, xlim: XY | None = None, ylim: XY | None = None) -> None:
        """Draw everything to scale. Limits that the Axes has already, or that are given, stay."""
        _pipes.draw(self.ax, self.pipes, self._boxes)
        self.drawing.draw(show=False)
        self.ax.margins(0.06, 0.12)
        self.ax.autoscale_view()
        if xlim is not None:
            self.ax.set_xlim(xlim)
        if ylim is not None:
            self.ax.set_ylim(ylim)
        self.ax.set_aspect("equal")
        self.ax.set_axis_off()

    def _place(
        self,
        shape: Element,
        at: XY,
        angle: float = 0,
        *,
        label: str = "",
        side: str = "above",
        solar: bool = True,
        opaque: bool = True,
    ) -> Element:
        shape.at(at).theta(angle).color(INK if solar else GREY)
        self.drawing.add(shape.fill(SOLAR_FILL if solar else EXISTING_FILL))
        left, bottom, right, top = shape.get_bbox(transform=True)
        if opaque:
            self._boxes.append((left, bottom, right, top))
        if label:
            x = {"left": left, "right": right}.get(side, at[0])
            y = {"below": bottom, "above": top}.get(side, at[1])
            self.label((x, y), label, side)
        return shape
