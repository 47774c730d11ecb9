"""Draws scatter and line plots as SVG, with nothing but the standard library."""
from __future__ import annotations

import math
from dataclasses import dataclass
from html import escape
from typing import Iterator, Literal, Sequence

Point = tuple[float, float]

WIDTH, HEIGHT = 760, 460
LEFT, RIGHT, TOP, BOTTOM = 76, WIDTH - 24, 48, HEIGHT - 56  # the frame of the plot
# These stay distinct to readers who are colour-blind, and so do the shapes that go with them.
COLOURS = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9"]
SHAPES: list[list[Point]] = [
    [(4 * math.cos(i * math.pi / 6), 4 * math.sin(i * math.pi / 6)) for i in range(12)],
    [(-3.5, -3.5), (3.5, -3.5), (3.5, 3.5), (-3.5, 3.5)],
    [(0, -5), (4.5, 3.5), (-4.5, 3.5)],
    [(0, -5), (5, 0), (0, 5), (-5, 0)],
]
SUPERSCRIPTS = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


@dataclass(frozen=True)
class Axis:
    label: str
    log: bool = False


@dataclass(frozen=True)
class Series:
    """A "line" joins its markers, and a "guide" is a grey dashed line without any."""
    label: str
    points: Sequence[Point]
    style: Literal["scatter", "line", "guide"] = "scatter"


class _Scale:
    """Maps values to pixels, over a range that is widened to whole ticks."""

    def __init__(self, axis: Axis, values: Sequence[float], start: float, end: float) -> None:
        if not values or not all(math.isfinite(v) and (v > 0 or not axis.log) for v in values):
            raise ValueError(f"'{axis.label}' needs finite values, above 0 on a log axis")
        self.axis, self.start, self.end = axis, start, end
        low, high = self._warp(min(values)), self._warp(max(values))
        rough = (high - low or 1) / 12
        unit = 1.0 if axis.log and rough < 1 else 10.0 ** math.floor(math.log10(rough))
        self.step = next(unit * m for m in (1, 2, 5, 10) if unit * m >= rough)
        self.first = math.floor(low / self.step + 1e-9)
        self.last = max(math.ceil(high / self.step - 1e-9), self.first + 1)

    def _warp(self, value: float) -> float:
        return math.log10(value) if self.axis.log else value

    def _place(self, tick: float) -> float:
        return self.start + (self.end - self.start) * (tick - self.first) / (self.last - self.first)

    def pixel(self, value: float) -> float:
        return self._place(self._warp(value) / self.step)

    def ticks(self) -> Iterator[tuple[float, str]]:
        for tick in range(self.first, self.last + 1):
            text = f"{tick * self.step:g}"
            yield self._place(tick), "10" + text.translate(SUPERSCRIPTS) if self.axis.log else text


def _text(x: float, y: float, words: str, anchor: str = "middle", extra: str = "") -> str:
    return f'<text x="{x:.1f}" y="{y:.1f}" text-anchor="{anchor}"{extra}>{escape(words)}</text>'


def _coordinates(points: Sequence[Point]) -> str:
    return " ".join(f"{x:.1f},{y:.1f}" for x, y in points)


def _line(points: Sequence[Point], colour: str, extra: str = "") -> str:
    return f'<polyline points="{_coordinates(points)}" fill="none" stroke="{colour}"{extra}/>'


def _frame(x: _Scale, y: _Scale) -> Iterator[str]:
    for pixel, text in x.ticks():
        yield _line([(pixel, TOP), (pixel, BOTTOM)], "#e2e2e2")
        yield _text(pixel, BOTTOM + 20, text)
    for pixel, text in y.ticks():
        yield _line([(LEFT, pixel), (RIGHT, pixel)], "#e2e2e2")
        yield _text(LEFT - 8, pixel + 4, text, "end")
    yield _line([(LEFT, TOP), (LEFT, BOTTOM), (RIGHT, BOTTOM)], "#444444")
    yield _text((LEFT + RIGHT) / 2, HEIGHT - 12, x.axis.label)
    yield _text(-(TOP + BOTTOM) / 2, 22, y.axis.label, extra=' transform="rotate(-90)"')


def _draw(series: Series, index: int, path: Sequence[Point],
          markers: Sequence[Point]) -> Iterator[str]:
    colour, shape = COLOURS[index % len(COLOURS)], SHAPES[index % len(SHAPES)]
    if series.style == "guide":
        yield _line(path, "#555555", ' stroke-width="1.5" stroke-dasharray="6 4"')
        return
    if series.style == "line":
        yield _line(path, colour, ' stroke-width="2"')
    for x, y in markers:
        corners = _coordinates([(x + dx, y + dy) for dx, dy in shape])
        yield f'<polygon points="{corners}" fill="{colour}" fill-opacity="0.85"/>'


def _legend(all_series: Sequence[Series]) -> Iterator[str]:
    """It stands at the top left, which rising data leaves free."""
    width = 50 + 7 * max(len(series.label) for series in all_series)
    yield (f'<rect x="{LEFT + 10}" y="{TOP + 8}" width="{width}" '
           f'height="{20 * len(all_series) + 10}" fill="white" stroke="#cccccc"/>')
    for index, series in enumerate(all_series):
        y = TOP + 23 + 20 * index
        yield from _draw(series, index, [(LEFT + 18, y), (LEFT + 42, y)], [(LEFT + 30, y)])
        yield _text(LEFT + 50, y + 4, series.label, "start")


def plot(title: str, x_axis: Axis, y_axis: Axis, all_series: Sequence[Series]) -> str:
    """The text of an SVG file; write it as UTF-8. Equal arguments give equal text."""
    points = [point for series in all_series for point in series.points]
    x = _Scale(x_axis, [point[0] for point in points], LEFT, RIGHT)
    y = _Scale(y_axis, [point[1] for point in points], BOTTOM, TOP)
    parts = [f'<svg xmlns="http://www.w3.org/2000/svg" width="{WIDTH}" height="{HEIGHT}" '
             f'viewBox="0 0 {WIDTH} {HEIGHT}" font-family="sans-serif" font-size="13">',
             f"<title>{escape(title)}</title>",
             f'<rect width="{WIDTH}" height="{HEIGHT}" fill="white"/>',
             _text((LEFT + RIGHT) / 2, 28, title, extra=' font-size="16"'),
             *_frame(x, y)]
    for index, series in enumerate(all_series):
        pixels = [(x.pixel(a), y.pixel(b)) for a, b in series.points]
        parts += _draw(series, index, pixels, pixels)
    return "\n".join([*parts, *_legend(all_series), "</svg>\n"])
