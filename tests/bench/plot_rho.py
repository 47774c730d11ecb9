"""Plots the steps of Floyd's rho against the smallest prime of n, for short and long n.

usage: python3 tests/bench/plot_rho.py build/examples/course/trace > doc/rho-cost.svg
"""
from __future__ import annotations

import functools
import math
import re
import subprocess
import sys
from pathlib import Path

from svgplot import Axis, Point, Series, plot

EXERCISES = Path(__file__).resolve().parents[1] / "data" / "course-factors.tsv"
POINTS = 30
SMALL_PRIMES = math.lcm(*range(1, 1000))


def next_prime(n: int) -> int:
    """A probable prime will do: measure() checks which prime rho finds."""
    while math.gcd(n, SMALL_PRIMES) > 1 or any(pow(base, n - 1, n) != 1 for base in (2, 3, 5, 7)):
        n += 1
    return n


@functools.cache
def cofactor(digits: int) -> int:
    """A prime of that length, so little above a power of 10 that a product gains no digit."""
    return next_prime(10 ** (digits - 1))


def measure(trace: str, n: int, primes: list[int]) -> Point:
    output = subprocess.run([trace, "rho-floyd", str(n), "--steps", "0", "--every", "0"],
                            check=True, text=True, stdout=subprocess.PIPE).stdout
    match = re.fullmatch(r"step (\d+): divisor (\d+)\n", output)
    if not match or int(match[2]) not in primes:
        sys.exit(f"rho found no prime of {n}: {output}")
    return min(primes), int(match[1])


def planted(trace: str, digits: int, offset: float) -> Series:
    """Primes from 10^3 to 10^9.5, evenly spread on the log scale, times a larger prime."""
    points = []
    for i in range(POINTS):
        p = next_prime(int(10 ** (3 + 6.5 * (i + offset) / POINTS)))
        q = cofactor(digits - len(str(p)) + 1)
        points.append(measure(trace, p * q, [p, q]))
    return Series(f"n of {digits} digits", points)


def exercises(trace: str, digits: range) -> Series:
    rows = [line.split() for line in EXERCISES.read_text().splitlines() if line[0] != "#"]
    return Series(f"exercises of {digits[0]} to {digits[-1]} digits",
                  [measure(trace, int(n), [int(p) for p in primes])
                   for n, *primes in rows if len(n) in digits])


def main() -> None:
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    trace = sys.argv[1]
    svg = plot("Rho's cost follows the smallest prime, not n",
               Axis("smallest prime p of n", log=True), Axis("steps of Floyd's rho", log=True),
               [planted(trace, 20, 0.25), planted(trace, 206, 0.75),
                exercises(trace, range(18, 21)), exercises(trace, range(204, 207)),
                Series("√p", [(p, math.sqrt(p)) for p in (1e3, 1e10)], "guide")])
    sys.stdout.buffer.write(svg.encode())


if __name__ == "__main__":
    main()
