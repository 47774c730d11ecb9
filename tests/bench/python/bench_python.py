"""factorint from Python beside SymPy's, with the options and columns of the C benchmarks."""
from __future__ import annotations

import argparse
import ctypes
import importlib
import math
import os
import random
import statistics
import time
from typing import Callable, NamedTuple

import pfactor

Factorint = Callable[[int], "dict[int, int]"]
ROUNDS = 5
BASES = (2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41)


def is_prime(n: int) -> bool:
    """Miller-Rabin, so that neither side checks its own answers. Exact below 2^81."""
    if n < 2 or any(n % base == 0 for base in BASES):
        return n in BASES
    twos = ((n - 1) & (1 - n)).bit_length() - 1
    powers = (pow(base, (n - 1) >> twos, n) for base in BASES)
    return all(x == 1 or any(pow(x, 1 << i, n) == n - 1 for i in range(twos)) for x in powers)


def prime(draw: random.Random, bits: int) -> int:
    while not is_prime(n := draw.getrandbits(bits) | 1 << (bits - 1) | 1):
        pass
    return n


class Row(NamedTuple):
    name: str
    per_round: int
    bits: tuple[int, ...]  # one size: any number; several: a product of primes of those sizes

    def number(self, draw: random.Random) -> int:
        if len(self.bits) == 1:
            return draw.getrandbits(self.bits[0]) | 1 << (self.bits[0] - 1)
        return math.prod(prime(draw, bits) for bits in self.bits)


ROWS = [
    Row("python/random-16", 2000, (16,)),
    Row("python/random-32", 500, (32,)),
    Row("python/random-64", 50, (64,)),
    Row("python/semiprime-64", 4, (32, 32)),
    Row("python/semiprime-80", 1, (40, 40)),
    Row("python/unbalanced-30x200", 4, (30, 200)),
]


def seconds_each(factorint: Factorint, numbers: list[int]) -> float:
    start = time.perf_counter()
    answers = [factorint(n) for n in numbers]
    elapsed = time.perf_counter() - start
    for n, answer in zip(numbers, answers):
        if math.prod(p**e for p, e in answer.items()) != n or not all(map(is_prime, answer)):
            raise SystemExit(f"check failed: {factorint.__module__} on {n}")
    return elapsed / len(numbers)


def duration(times: list[float]) -> str:
    value, units = statistics.median(times), ["s", "ms", "us", "ns"]
    while value < 1 and len(units) > 1:
        value, units = value * 1000, units[1:]
    return f"{value:.{2 if value < 10 else int(value < 100)}f} {units[0]}"


def backend() -> str:
    function = ctypes.CDLL(os.environ["PFACTOR_LIBRARY"]).pfactor_backend
    function.restype = ctypes.c_char_p
    return str(function().decode())


def sympy_factorint() -> Factorint | None:
    try:
        factorint: Factorint = importlib.import_module("sympy").factorint
    except ImportError:
        return None
    return factorint


def run(row: Row, seed: int) -> None:
    peer = sympy_factorint()
    draw = random.Random(seed)
    ours, theirs = [], []
    for _ in range(ROUNDS):
        numbers = [row.number(draw) for _ in range(row.per_round)]
        ours.append(seconds_each(pfactor.factorint, numbers))
        if peer:
            theirs.append(seconds_each(peer, numbers))
    comparison = "SymPy is not installed"
    if peer:
        ratio = statistics.median(b / a for a, b in zip(ours, theirs))
        comparison = f"{'SymPy':10} {duration(theirs):>9} {ratio:8.2f}x"
    print(f"{row.name:30} {backend():10} {duration(ours):>9}/number  {comparison}", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--list", action="store_true")
    parser.add_argument("--slow", action="store_true", help="no row here is slow")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("prefixes", nargs="*")
    options = parser.parse_intermixed_args()
    for row in ROWS:
        if not row.name.startswith(tuple(options.prefixes or [""])):
            continue
        if options.list:
            print(row.name)
        else:
            run(row, options.seed)


if __name__ == "__main__":
    main()
