"""The C library. Its objects stay opaque here, and what they hold comes over as JSON."""
import ctypes
import ctypes.util
import json
import os
import threading
import warnings
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from ctypes import byref, c_bool, c_char_p, c_int, c_int64, c_size_t, c_uint64, c_void_p
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

PROGRESS = ctypes.CFUNCTYPE(None, c_void_p, ctypes.c_double)
WARNING = ctypes.CFUNCTYPE(None, c_void_p, c_char_p)
LAST_RUN = -1


class Error(RuntimeError):
    """A failure, with the library's message. `result` is what there was of a result, if any."""

    result: Any = None


class BadInput(Error, ValueError):
    """A scenario, a table or an argument is wrong."""


class StoreError(Error):
    """A store could not be read or written."""


class OutputError(Error, OSError):
    """A file could not be written."""


class _Series(ctypes.Structure):
    _fields_ = [*((name, c_char_p) for name in ("name", "unit", "axis", "axis_unit", "y_axis")),
                ("length", c_size_t),
                *((name, ctypes.POINTER(ctypes.c_double))
                  for name in ("x", "y", "sampled", "error", "exact", "theory"))]


_ERRORS = {2: BadInput, 5: StoreError, 6: StoreError, 7: StoreError}
_P = c_void_p
_SIGNATURES: dict[str, tuple[Any, ...]] = {
    "last_error": (c_char_p,),
    "version": (c_char_p,),
    "text_free": (None, _P),
    "scenario_load": (c_int, c_char_p, _P),
    "scenario_parse": (c_int, c_char_p, c_char_p, _P),
    "scenario_set": (c_int, _P, c_char_p, c_char_p),
    "scenario_capture": (c_int, _P),
    "scenario_of_junctions": (c_int, c_int, _P),
    "scenario_add_table": (c_int, _P, c_char_p, c_char_p),
    "scenario_write": (c_int, _P, c_char_p, _P),
    "scenario_json": (c_int, _P, _P),
    "scenario_free": (None, _P),
    "output_check": (c_int, c_char_p, _P),
    "output_write": (c_int, c_char_p, c_char_p, c_size_t),
    "options_alloc": (c_int, _P),
    "options_free": (None, _P),
    "options_set_store": (None, _P, c_char_p),
    "options_set_threads": (None, _P, c_int),
    "options_set_progress": (None, _P, PROGRESS, _P),
    "options_set_warning": (None, _P, WARNING, _P),
    "options_set_doubt": (None, _P, WARNING, _P),
    "options_interrupt": (None, _P),
    "run": (c_int, _P, _P, _P),
    "solve": (c_int, _P, _P, _P),
    "fit": (c_int, _P, _P, _P),
    "optimize": (c_int, _P, _P, _P),
    "resume": (c_int, c_int64, c_uint64, _P, _P),
    "validate": (c_int, _P, _P, _P),
    "trace": (c_int, _P, c_size_t, c_uint64, c_bool, c_size_t, _P),
    "shot_outcomes": (c_int, _P, c_size_t, c_uint64, _P, _P),
    "pulse_table": (c_int, _P, c_size_t, ctypes.c_double, _P),
    "network_arrays": (c_int, _P, c_size_t, _P),
    "result_point": (_P, _P, c_size_t),
    "point_series": (ctypes.POINTER(_Series), _P, c_size_t),
    "result_json": (c_int, _P, _P),
    "result_free": (None, _P),
    "table_json": (c_int, _P, _P),
    "table_free": (None, _P),
    "store_list": (c_int, c_char_p, _P),
    "store_result": (c_int, c_char_p, c_int64, _P),
    "store_events": (c_int, c_char_p, c_int64, c_size_t, _P),
    "store_scenario": (c_int, c_char_p, c_int64, c_bool, _P),
}


def _load() -> ctypes.CDLL:
    here = Path(__file__).resolve().parent
    nearby = [str(folder / name) for folder in (here, here.parents[1] / "build")
              for name in ("libqcrsim.so", "libqcrsim.dylib") if (folder / name).exists()]
    path = os.environ.get("QCRSIM_LIBRARY") or next(iter(nearby), None) \
        or ctypes.util.find_library("qcrsim")
    if not path:
        raise ImportError("libqcrsim was not found; run `make`, or `pip install .`")
    try:
        library = ctypes.CDLL(path)
        for name, (returns, *takes) in _SIGNATURES.items():
            function = getattr(library, f"qcr_{name}")
            function.restype, function.argtypes = returns, takes
    except (OSError, AttributeError) as cause:
        raise ImportError(f"qcrsim's library {path} cannot be loaded ({cause}), so install qcrsim "
                          "again on this machine, from a wheel of `make wheel` or with "
                          "`pip install .`") from None
    return library


c = _load()


def version() -> str:
    return str(c.qcr_version().decode())


def check(status: int) -> None:
    if status:
        raise _ERRORS.get(status, Error)(c.qcr_last_error().decode(errors="replace"))


def text_of(function: Any, *arguments: Any) -> str:
    """Calls a function whose last argument receives a text."""
    text = c_char_p()
    try:
        check(function(*arguments, byref(text)))
        return (text.value or b"").decode()
    finally:
        c.qcr_text_free(text)


def take(kind: str, handle: c_void_p) -> Any:
    """What a result or a table holds. It is freed."""
    try:
        return json.loads(text_of(getattr(c, f"qcr_{kind}_json"), handle))
    finally:
        getattr(c, f"qcr_{kind}_free")(handle)


def take_arrays(result: c_void_p, column: str) -> dict[str, NDArray[np.float64]]:
    """One column of each series of a result, without the detour through JSON. It is freed."""
    arrays: dict[str, NDArray[np.float64]] = {}
    try:
        while pointer := c.qcr_point_series(c.qcr_result_point(result, 0), len(arrays)):
            series = pointer.contents
            arrays[series.name.decode()] = np.zeros(0) if series.length == 0 else \
                np.ctypeslib.as_array(getattr(series, column), (series.length,)).copy()
        return arrays
    finally:
        c.qcr_result_free(result)


def fetch(kind: str, function: Any, *arguments: Any) -> Any:
    """Calls a function whose last argument receives a result or a table."""
    handle = c_void_p()
    check(function(*arguments, byref(handle)))
    return take(kind, handle)


def write_output(path: "str | os.PathLike[str]", content: bytes, inputs: Iterable[Any]) -> None:
    """Never over a store, or over a file of the scenarios among the `inputs`."""
    for scenario in inputs:
        check(c.qcr_output_check(os.fsencode(path), scenario.handle))
    if c.qcr_output_write(os.fsencode(path), content, len(content)):
        raise OutputError(c.qcr_last_error().decode(errors="replace"))


@contextmanager
def options(db: "str | os.PathLike[str] | None", threads: int,
            progress: Callable[[float], None] | None,
            doubt: Callable[[str], None] | None = None) -> Iterator[c_void_p]:
    """An exception in a callback stops the work, and is raised when that has ended."""
    handle = c_void_p()
    path = None if db is None else os.fsencode(db)
    raised: list[BaseException] = []

    def guarded(function: Callable[[Any], None] | None) -> Callable[[Any, Any], None]:
        def call(_: Any, value: Any) -> None:
            try:
                if function and not raised:
                    function(value.decode(errors="replace") if isinstance(value, bytes) else value)
            except BaseException as exception:
                raised.append(exception)
                c.qcr_options_interrupt(handle)
        return call

    callbacks = (PROGRESS(guarded(progress)), WARNING(guarded(warnings.warn)),
                 WARNING(guarded(doubt)))
    check(c.qcr_options_alloc(byref(handle)))
    try:
        c.qcr_options_set_store(handle, path)
        c.qcr_options_set_threads(handle, threads)
        c.qcr_options_set_progress(handle, callbacks[0], None)
        c.qcr_options_set_warning(handle, callbacks[1], None)
        c.qcr_options_set_doubt(handle, callbacks[2], None)
        yield handle
    finally:
        c.qcr_options_free(handle)
    if raised:
        raise raised[0]


def interruptibly(work_options: c_void_p, call: Callable[[], int]) -> Error | None:
    """Makes a long call on a thread of its own, since only Python's main thread sees Ctrl-C."""
    failures: list[Error] = []
    done = threading.Event()

    def work() -> None:
        try:
            check(call())
        except Error as failure:
            failures.append(failure)
        finally:
            done.set()

    interrupt = None
    threading.Thread(target=work).start()
    while not done.is_set():
        try:
            done.wait(0.05)
        except BaseException as stop:  # the call must end before its arguments are freed
            c.qcr_options_interrupt(work_options)
            interrupt = stop
    if interrupt:
        raise interrupt
    return failures[0] if failures else None
