import numpy as np
import pytest

from shipcalc import InputError, errors
from shipcalc.explorers import Choice, Slider, Switch, View, explore
from shipcalc.explorers.view import Painter
from shipcalc.figures.style import canvas, table
from shipcalc.publishing import MODE_VARIABLE

SLOPE = Slider("Slope", "m/m", 3, range(1, 8), step=0.5)


def line_view():
    figure, axes = canvas(1.5)
    axes.set(xlim=(0, 1), ylim=(0, 8))

    def draw(slope, idle=None):
        if slope == 2.5:
            raise InputError("slope", "is <not> allowed.")
        if slope > 6:
            errors.warn("Too steep.")
        axes.plot([0, 1], [0, slope], color="black")
        return {"End": f"{slope:g} <m>"}

    return View(figure, draw, "A line.")


def test_a_frame_leaves_nothing_behind():
    painter = Painter(line_view())
    first, other, again = (painter.frame({"slope": slope}) for slope in (1, 7, 1))
    assert np.array_equal(first.pixels, again.pixels)
    assert not np.array_equal(first.pixels, other.pixels)
    assert (first.warnings, other.warnings) == ([], ["Too steep."])


def test_widgets_redraw_and_show_a_refusal_as_text():
    slider, image, readout = explore(line_view(), slope=SLOPE).widget().children
    assert (slider.value, slider.description) == (3, "Slope (m/m)")
    before = bytes(image.value)
    slider.value = 4.5
    assert bytes(image.value) != before
    assert "4.5 &lt;m&gt;" in readout.value
    slider.value = 2.5
    assert "slope: is &lt;not&gt; allowed." in readout.value


def test_the_site_gets_every_frame_and_no_widget(monkeypatch):
    monkeypatch.setenv(MODE_VARIABLE, "site")
    bundle = explore(line_view(), slope=SLOPE, idle=Switch("Idle"))._repr_mimebundle_()
    assert set(bundle) == {"text/plain", "text/html"}
    # Seven different overlays, the starting picture and the backdrop.
    assert bundle["text/html"].count("data:image/webp") == 9


def test_a_control_that_changes_nothing_fails_the_check():
    with pytest.raises(InputError, match="Idle: does not change"):
        explore(line_view(), slope=SLOPE, idle=Choice("Idle", "a", ["a", "b"]))


@pytest.mark.parametrize(
    ("unit", "start", "stops"), [("m", 1, range(6)), ("m", 0.5, range(7)), ("", 1, range(7))]
)
def test_a_slider_needs_seven_stops_its_start_and_a_unit(unit, start, stops):
    with pytest.raises(InputError, match=r"^Length: "):
        Slider("Length", unit, start, stops)


def test_text_in_a_table_stays_text():
    assert "&lt;b&gt;A&amp;B" in table({"name": ["<b>A&B</b>"]}).html()
