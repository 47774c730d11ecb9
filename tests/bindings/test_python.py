"""The Python binding, against SymPy and the textbook."""
from __future__ import annotations

import importlib
import math
import os
import pickle
import random
import re
import signal
import tempfile
import threading
import time
import unittest
from concurrent.futures import ThreadPoolExecutor
from enum import IntEnum
from pathlib import Path
from typing import Any, Callable

from pfactor import Context, Error, Kind, Rho, Status, Step, Unfinished, factorint

sympy: Any = importlib.import_module("sympy")
HEADER = Path(__file__).resolve().parents[2] / "include" / "pfactor.h"
HARD = (2**521 - 1) * (2**607 - 1)
F7 = {59649589127497217: 1, 5704689200685129054721: 1}
# Far above what is promised, so that a busy machine passes; a job on HARD would never end.
PATIENCE = 5.0


class Answers(unittest.TestCase):
    def test_agrees_with_sympy(self) -> None:
        draw = random.Random(1)
        edges = [sign * (2**bits + i) for bits in (32, 63, 64) for i in (-1, 0, 1)
                 for sign in (1, -1)]
        drawn = [math.prod(draw.getrandbits(20) for _ in range(1 + i % 8)) for i in range(64)]
        for n in [*range(-50, 500), *edges, *drawn]:
            self.assertEqual(factorint(n), sympy.factorint(n), n)

    def test_numbers_too_long_for_str(self) -> None:
        expected = {2: 10000, 3: 9000, 2**127 - 1: 1, -1: 1}
        n = math.prod(p**e for p, e in expected.items())
        self.assertTrue(factorint(n) == expected)
        p = 2**19937 - 1
        context = Context()
        self.assertIs(context.fermat(p * (p + 2)), Status.OK)
        self.assertTrue(context.divisor == p)

    def test_each_method_splits(self) -> None:
        n, context = 2**67 - 1, Context()
        starts: list[Callable[[], Status]] = [
            lambda: context.rho(n), lambda: context.pm1(n, 100, b2=3000, base=3),
            lambda: context.ecm(n, 200), lambda: context.siqs(n)]
        for start in starts:
            self.assertIs(start(), Status.OK)
            self.assertIn(context.divisor, (193707721, 761838257287))
        self.assertIs(context.rho(2**89 - 1), Status.PRIME)
        self.assertIsNone(context.divisor)

    def test_enums_match_the_header(self) -> None:
        found = re.findall(r"^ +PFACTOR_(?!COST_)(\w+) = (-?\d+)", HEADER.read_text(), re.MULTILINE)
        enums: dict[str, type[IntEnum]] = {"": Status, "KIND_": Kind, "RHO_": Rho}
        ours = [(prefix + member.name, str(member.value))
                for prefix, members in enums.items() for member in members]
        self.assertCountEqual(ours, found)

    def test_bad_input(self) -> None:
        wrong: Any
        for wrong in (12.0, "12", None):
            self.assertRaises(TypeError, factorint, wrong)
        self.assertRaisesRegex(ValueError, "b1", Context().ecm, 15, 2**64 + 100)
        self.assertRaisesRegex(ValueError, "threads", Context, threads=-1)
        self.assertRaisesRegex(ValueError, "time_limit", factorint, HARD, time_limit=math.nan)
        self.assertRaisesRegex(ValueError, "null", Context().save, "a\0b")
        self.assertRaisesRegex(Error, "no job", Context().resume)
        with self.assertRaises(Error) as caught:
            factorint(1 << 2**20)
        self.assertIs(caught.exception.status, Status.ERROR_LIMIT)


class Watching(unittest.TestCase):
    def test_steps_are_the_textbook_table(self) -> None:
        n, a, b = 1000003 * 1000033, 2, 2
        expected: list[Step] = []
        while not expected or expected[-1].values["d"] == 1:
            a, b = (a * a + 1) % n, ((b * b + 1)**2 + 1) % n
            values = {"a": a, "b": b, "d": math.gcd(a - b, n)}
            expected.append(Step("rho-floyd", len(expected) + 1, None, values))
        for every in (1, 7):
            seen: list[Step] = []
            self.assertIs(Context(on_step=seen.append, every=every).rho(n, Rho.FLOYD), Status.OK)
            self.assertEqual(seen, expected[every - 1::every])

    def test_a_true_result_pauses(self) -> None:
        context = Context(on_step=lambda step: step.number == 5)
        self.assertIs(context.rho(2**67 - 1), Status.STOPPED)
        self.assertEqual(context.steps, 5)
        with self.assertRaises(Unfinished) as caught:
            factorint(HARD, on_step=lambda step: True)
        self.assertIs(caught.exception.status, Status.STOPPED)

    def test_an_exception_reaches_the_caller_and_the_job_goes_on(self) -> None:
        context, unbroken = Context(on_step=lambda step: 1 // (step.number - 3) * 0), Context()
        self.assertRaises(ZeroDivisionError, context.rho, 2**67 - 1)
        self.assertEqual(context.steps, 3)
        context.on_step = None
        self.assertIs(context.resume(), unbroken.rho(2**67 - 1))
        self.assertEqual((context.divisor, context.steps), (unbroken.divisor, unbroken.steps))

    def test_a_callback_cannot_start_a_job(self) -> None:
        context = Context()
        context.on_step = lambda step: context.factor(15)
        self.assertRaisesRegex(Error, "callback", context.rho, HARD)


class Pausing(unittest.TestCase):
    def test_time_limit_keeps_what_is_known(self) -> None:
        with self.assertRaises(Unfinished) as caught:
            factorint(12 * HARD, time_limit=0.5)
        self.assertIs(caught.exception.status, Status.TIME_LIMIT)
        self.assertEqual(caught.exception.factors, [
            (2, 2, Kind.PROVEN_PRIME), (3, 1, Kind.PROVEN_PRIME), (HARD, 1, Kind.COMPOSITE)])
        self.assertEqual(pickle.loads(pickle.dumps(caught.exception)).factors,
                         caught.exception.factors)

    def test_readers(self) -> None:
        context = Context()
        self.assertEqual((context.input, context.last_step), (None, None))
        context.fermat(5959)
        assert context.last_step is not None
        self.assertEqual((context.input, context.last_step.values["s"]), (5959, 80))
        self.assertIs(context.pm1(1359331, 5, base=2), Status.NOT_FOUND)
        self.assertIn("raise", context.advice)

    def test_checkpoint(self) -> None:
        first, second = Context(time_limit=0), Context()
        self.assertIs(first.factor(2**128 + 1), Status.TIME_LIMIT)
        with tempfile.TemporaryDirectory() as folder:
            first.save(Path(folder, "job"))
            second.load(Path(folder, "job"))
        self.assertIs(second.resume(), Status.OK)
        self.assertEqual([factor.base for factor in second.factors], list(F7))

    def test_ctrl_c(self) -> None:
        signal.signal(signal.SIGINT, signal.default_int_handler)
        for context in (Context(), Context(threads=2), Context(on_step=lambda step: None)):
            context.time_limit = 2 * PATIENCE
            began = time.monotonic()
            with self.assertRaises(KeyboardInterrupt):
                threading.Timer(0.15, os.kill, (os.getpid(), signal.SIGINT)).start()
                context.ecm(HARD, 2000)
            self.assertLess(time.monotonic() - began, PATIENCE)
            context.time_limit = 0
            self.assertIs(context.resume(), Status.TIME_LIMIT)

    def test_cancel_from_another_thread(self) -> None:
        started = threading.Event()
        context = Context(time_limit=PATIENCE, on_step=lambda step: started.set(), every=0)
        with ThreadPoolExecutor() as pool:
            status = pool.submit(context.factor, HARD)
            started.wait(PATIENCE)
            context.cancel()
            self.assertIs(status.result(), Status.STOPPED)


class Threads(unittest.TestCase):
    def test_many_at_once(self) -> None:
        primes = [int(sympy.nextprime(2**bits)) for bits in range(20, 44)]
        pairs = list(zip(primes, primes[1:])) * 8
        with ThreadPoolExecutor(8) as pool:
            answers = list(pool.map(factorint, (p * q for p, q in pairs)))
        self.assertEqual(answers, [{p: 1, q: 1} for p, q in pairs])

    def test_a_shared_context_takes_turns(self) -> None:
        context = Context()
        with ThreadPoolExecutor(8) as pool:
            statuses = set(pool.map(context.factor, [2**101 - 1] * 32))
        self.assertEqual(statuses, {Status.OK})
        self.assertEqual(math.prod(factor.base for factor in context.factors), 2**101 - 1)


if __name__ == "__main__":
    unittest.main()
