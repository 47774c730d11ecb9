"""Plots the benchmark's row "sizes".

usage: tests/bench/run.sh sizes | python3 tests/bench/plot_sizes.py > doc/sizes.svg
"""
from __future__ import annotations

import re
import sys

from svgplot import Axis, Point, Series, plot


def main() -> None:
    points: dict[str, list[Point]] = {}
    for bits, side, seconds in re.findall(r"(\d+) bits (\S+) +(\S+) s$", sys.stdin.read(), re.M):
        points.setdefault(side, []).append((float(bits), float(seconds)))
    if not points:
        sys.exit(__doc__)
    svg = plot("Factoring a product of two primes of equal size, on one core",
               Axis("bits of n"), Axis("seconds", log=True),
               [Series(side, line, "line") for side, line in points.items()])
    sys.stdout.buffer.write(svg.encode())


if __name__ == "__main__":
    main()
