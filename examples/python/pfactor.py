"""libpfactor from Python, through ctypes.

>>> factorint(2**64 + 1)
{274177: 1, 67280421310721: 1}

The library is found as any shared library is, or at the path in PFACTOR_LIBRARY.

Python never runs inside the library. A job runs in short slices, with the GIL released, and step
callbacks are called between them. So Ctrl-C, and whatever a callback raises, reach the caller as
from any Python function, and leave a paused job that can be resumed.
"""
from __future__ import annotations

import ctypes
import ctypes.util
import enum
import math
import operator
import os
import threading
import time
from contextlib import contextmanager
from ctypes import c_char_p, c_double, c_int, c_int64, c_size_t, c_uint, c_uint8, c_uint64, c_void_p
from typing import Any, Callable, Iterator, NamedTuple, SupportsIndex

_SLICE_SECONDS = 0.1


class Status(enum.IntEnum):
    """How a call ended. The negative ones are raised as Error, never returned."""

    OK = 0
    STEP_LIMIT = 1
    TIME_LIMIT = 2
    STOPPED = 3
    NOT_FOUND = 4
    COLLAPSED = 5
    PRIME = 6
    NOT_PRIME = 7
    ERROR_ARGUMENT = -1
    ERROR_MEMORY = -2
    ERROR_LIMIT = -3
    ERROR_IO = -4
    ERROR_FORMAT = -5
    ERROR_STATE = -6


class Kind(enum.IntEnum):
    """What is known of a factor."""

    UNTESTED = 0
    COMPOSITE = 1
    PROBABLE_PRIME = 2
    PROVEN_PRIME = 3


class Rho(enum.IntEnum):
    """The variants of Pollard's rho."""

    RANDOM = 0
    TORTOISE = 1
    FLOYD_STORED = 2
    FLOYD = 3
    ACHILLES = 4
    BRENT = 5


class Factor(NamedTuple):
    base: int
    exponent: int
    kind: Kind


class Step(NamedTuple):
    """One row of a method's table. `fraction` is the part of the work done, if that is known."""

    method: str
    number: int
    fraction: float | None
    values: dict[str, int]


StepCallback = Callable[[Step], object]


class Error(Exception):
    """The library refused or failed; the message names the cause."""

    def __init__(self, status: Status, message: str) -> None:
        super().__init__(status, message)
        self.status = status

    def __str__(self) -> str:
        return str(self.args[1])


class Unfinished(Exception):
    """factorint() paused. `factors` multiply to |n|, and context.resume() goes on.

    A context cannot leave its process, so `context` is None after pickling.
    """

    def __init__(self, status: Status, factors: list[Factor],
                 context: Context | None = None) -> None:
        super().__init__("out of time" if status is Status.TIME_LIMIT else "stopped")
        self.status = status
        self.context = context
        self.factors = factors

    def __reduce__(self) -> tuple[Any, ...]:
        return Unfinished, (self.status, self.factors)


class _WordFactors(ctypes.Structure):
    _fields_ = [("prime", c_uint64 * 15), ("exponent", c_uint8 * 15), ("count", c_uint8)]


def _load() -> ctypes.CDLL:
    try:
        return ctypes.CDLL(os.environ.get("PFACTOR_LIBRARY") or "libpfactor.so.1")
    except OSError as error:
        found = None if os.environ.get("PFACTOR_LIBRARY") else ctypes.util.find_library("pfactor")
        if found:
            return ctypes.CDLL(found)
        raise ImportError(f"{error}; install libpfactor, or set PFACTOR_LIBRARY to it") from None


_library = _load()


def _declare(name: str, result: Any, *arguments: Any) -> Any:
    function = getattr(_library, "pfactor_" + name)
    function.restype = result
    function.argtypes = arguments
    return function


# Contexts, steps and integers are all opaque pointers; every enum is an int.
_P = c_void_p
_ctx_new = _declare("ctx_new", _P)
_error = _declare("error", c_char_p, _P)
_set_step_limit = _declare("set_step_limit", c_int, _P, c_uint64)
_set_time_limit = _declare("set_time_limit", c_int, _P, c_double)
_set_seed = _declare("set_seed", c_int, _P, c_uint64)
_set_threads = _declare("set_threads", c_int, _P, c_uint)
_cancel = _declare("cancel", None, _P)
_factor = _declare("factor", c_int, _P, _P)
_rho = _declare("rho", c_int, _P, _P, c_int, c_int64, _P)
_pm1 = _declare("pm1", c_int, _P, _P, c_uint64, _P, c_uint64, _P)
_fermat = _declare("fermat", c_int, _P, _P, c_uint64)
_ecm = _declare("ecm", c_int, _P, _P, c_uint64, c_uint64, c_uint64)
_siqs = _declare("siqs", c_int, _P, _P)
_resume = _declare("resume", c_int, _P)
_save = _declare("save", c_int, _P, c_char_p)
_load_checkpoint = _declare("load", c_int, _P, c_char_p)
_input = _declare("input", _P, _P)
_divisor = _declare("divisor", _P, _P)
_steps = _declare("steps", c_uint64, _P)
_factor_count = _declare("factor_count", c_size_t, _P)
_factor_base = _declare("factor_base", _P, _P, c_size_t)
_factor_exponent = _declare("factor_exponent", c_uint64, _P, c_size_t)
_factor_kind = _declare("factor_kind", c_int, _P, c_size_t)
_last_step = _declare("last_step", _P, _P)
_step_method = _declare("step_method", c_char_p, _P)
_step_fraction = _declare("step_fraction", c_double, _P)
_step_value_count = _declare("step_value_count", c_size_t, _P)
_step_value_name = _declare("step_value_name", c_char_p, _P, c_size_t)
_step_value = _declare("step_value", _P, _P, c_size_t)
_int_new = _declare("int_new", _P)
_int_sign = _declare("int_sign", c_int, _P)
_int_from_bytes = _declare("int_from_bytes", c_int, _P, _P, c_char_p, c_size_t, c_int)
_int_to_bytes = _declare("int_to_bytes", c_size_t, c_char_p, c_size_t, _P)
_factor_u64 = _declare("factor_u64", None, ctypes.POINTER(_WordFactors), c_uint64)


class _Owned(c_void_p):
    """A pointer that is freed with its last reference, so no thread can use it afterwards."""

    free: Any

    def __init__(self, address: int | None) -> None:
        super().__init__(address)
        if not address:
            raise MemoryError

    def __del__(self) -> None:
        self.free(self)


class _OwnedContext(_Owned):
    free = _declare("ctx_free", None, _P)


class _OwnedInt(_Owned):
    free = _declare("int_free", None, _P)


def _to_python(z: int) -> int:
    # Bytes, not decimal text: str() and int() are quadratic, and refuse over 4,300 digits.
    buffer = ctypes.create_string_buffer(_int_to_bytes(None, 0, z))
    _int_to_bytes(buffer, len(buffer), z)
    magnitude = int.from_bytes(buffer.raw, "big")
    return -magnitude if _int_sign(z) < 0 else magnitude


def _fitting(name: str, value: SupportsIndex, low: int = 0, end: int = 2**64) -> int:
    """ctypes would silently wrap a number that does not fit its C type."""
    number = operator.index(value)
    if not low <= number < end:
        raise ValueError(f"{name} must be from {low} to {end - 1}")
    return number


def _path_bytes(path: str | os.PathLike[str]) -> bytes:
    encoded = os.fsencode(path)
    if b"\0" in encoded:
        raise ValueError("the path holds a null byte")
    return encoded


class Context:
    """Settings, one job and its results. The methods are those of pfactor.h.

    Each call pauses after `time_limit` seconds. `on_step` is called after each step whose number
    is a multiple of `every`, or about ten times a second if that is 0; a true result pauses the
    job. These three may be changed between calls. Threads that share a context take turns.
    """

    def __init__(self, *, time_limit: float | None = None, on_step: StepCallback | None = None,
                 every: int = 1, threads: int = 1, seed: int = 0) -> None:
        self.time_limit = time_limit
        self.on_step = on_step
        self.every = every
        self._ctx = _OwnedContext(_ctx_new())
        self._lock = threading.RLock()
        self._running = False
        self._check(_set_threads(self._ctx, _fitting("threads", threads, 1, 2**32)))
        self._check(_set_seed(self._ctx, _fitting("seed", seed)))

    def factor(self, n: SupportsIndex) -> Status:
        return self._run(_factor, self._int(n))

    def rho(self, n: SupportsIndex, variant: Rho = Rho.BRENT, a: int = 1, x0: int = 2) -> Status:
        a = _fitting("a", a, -2**63, 2**63)
        return self._run(_rho, self._int(n), Rho(variant), a, self._int(x0))

    def pm1(self, n: SupportsIndex, k: int, m: int | None = None, b2: int = 0,
            base: int | None = None) -> Status:
        return self._run(_pm1, self._int(n), _fitting("k", k), None if m is None else self._int(m),
                         _fitting("b2", b2), None if base is None else self._int(base))

    def fermat(self, n: SupportsIndex, k: int = 1) -> Status:
        return self._run(_fermat, self._int(n), _fitting("k", k))

    def ecm(self, n: SupportsIndex, b1: int, b2: int = 0, curves: int = 0) -> Status:
        return self._run(_ecm, self._int(n), _fitting("b1", b1), _fitting("b2", b2),
                         _fitting("curves", curves))

    def siqs(self, n: SupportsIndex) -> Status:
        return self._run(_siqs, self._int(n))

    def resume(self) -> Status:
        return self._run(_resume)

    def cancel(self) -> None:
        """Pauses the job that another thread is running."""
        _cancel(self._ctx)

    def save(self, path: str | os.PathLike[str]) -> None:
        with self._lock:
            self._check(_save(self._ctx, _path_bytes(path)))

    def load(self, path: str | os.PathLike[str]) -> None:
        with self._turn():
            self._check(_load_checkpoint(self._ctx, _path_bytes(path)))

    @property
    def input(self) -> int | None:
        """The job's n, which tells what a loaded checkpoint is about."""
        with self._lock:
            z = _input(self._ctx)
            return _to_python(z) if z else None

    @property
    def last_step(self) -> Step | None:
        """Its values hold, for instance, Fermat's s and t or the lucky sigma."""
        with self._lock:
            return self._step() if _last_step(self._ctx) else None

    @property
    def advice(self) -> str:
        """What to change after Status.NOT_FOUND or Status.COLLAPSED."""
        with self._lock:
            return str(_error(self._ctx).decode(errors="replace"))

    @property
    def divisor(self) -> int | None:
        with self._lock:
            z = _divisor(self._ctx)
            return _to_python(z) if z else None

    @property
    def steps(self) -> int:
        with self._lock:
            return int(_steps(self._ctx))

    @property
    def factors(self) -> list[Factor]:
        """What factor() has found so far; they always multiply to |n|."""
        with self._lock:
            ctx = self._ctx
            return [Factor(_to_python(_factor_base(ctx, i)), _factor_exponent(ctx, i),
                           Kind(_factor_kind(ctx, i))) for i in range(_factor_count(ctx))]

    def _check(self, status: int) -> Status:
        if status < 0:
            raise Error(Status(status), self.advice)
        return Status(status)

    def _int(self, value: SupportsIndex) -> _OwnedInt:
        number = operator.index(value)
        magnitude = abs(number).to_bytes((number.bit_length() + 7) // 8, "big")
        z = _OwnedInt(_int_new())
        with self._lock:
            self._check(_int_from_bytes(self._ctx, z, magnitude, len(magnitude), number < 0))
        return z

    def _step(self) -> Step:
        step = _last_step(self._ctx)
        fraction = _step_fraction(step)
        values = {_step_value_name(step, i).decode(): _to_python(_step_value(step, i))
                  for i in range(_step_value_count(step))}
        return Step(_step_method(step).decode(), self.steps, fraction if fraction >= 0 else None,
                    values)

    @contextmanager
    def _turn(self) -> Iterator[None]:
        with self._lock:
            if self._running:
                raise Error(Status.ERROR_STATE, "a job cannot start, resume or load in a callback")
            try:
                self._running = True
                yield
            finally:
                self._running = False

    def _run(self, function: Any, *arguments: object) -> Status:
        seconds = math.inf if self.time_limit is None else self.time_limit
        if not seconds >= 0:
            raise ValueError("time_limit must be None, or 0 or more seconds")
        every = _fitting("every", self.every) if self.on_step else 0
        deadline = time.monotonic() + seconds
        with self._turn():
            steps = _steps(self._ctx) if function is _resume else 0
            while True:
                # To the library a time limit of 0 is none at all.
                left = max(deadline - time.monotonic(), 1e-9)
                _set_time_limit(self._ctx, min(left, _SLICE_SECONDS))
                _set_step_limit(self._ctx, every - steps % every if every else 0)
                status = self._check(function(self._ctx, *arguments))
                paused = status in (Status.STEP_LIMIT, Status.TIME_LIMIT)
                before, steps = steps, _steps(self._ctx)
                due = steps > before and steps % every == 0 if every else paused
                if due and self.on_step and self.on_step(self._step()) and paused:
                    return Status.STOPPED
                if not paused:
                    return status
                if time.monotonic() >= deadline:
                    return Status.TIME_LIMIT
                function, arguments = _resume, ()


def factorint(n: SupportsIndex, *, time_limit: float | None = None,
              on_step: StepCallback | None = None, every: int = 0, threads: int = 1,
              seed: int = 0) -> dict[int, int]:
    """The primes of n and their exponents, as SymPy gives them.

    0 gives {0: 1}, 1 gives {}, and a negative n has the factor -1. The keywords are those of
    Context; if they pause the work, Unfinished is raised with what is known. Below 2^64 the answer
    takes microseconds and they are not looked at.
    """
    number = operator.index(n)
    if number == 0:
        return {0: 1}
    if number.bit_length() <= 64:
        word = _WordFactors()
        _factor_u64(word, abs(number))
        result = dict(zip(word.prime[:word.count], word.exponent))
    else:
        context = Context(time_limit=time_limit, on_step=on_step, every=every, threads=threads,
                          seed=seed)
        status = context.factor(number)
        if status is not Status.OK:
            raise Unfinished(status, context.factors, context)
        result = {factor.base: factor.exponent for factor in context.factors}
    if number < 0:
        result[-1] = 1
    return result
