"""Running and solving scenarios."""
import os
import warnings
from collections.abc import Callable
from ctypes import byref, c_bool, c_void_p
from typing import Any, Union

from . import _library
from ._library import BadInput, c
from .result import Result
from .scenario import Scenario, Settings, Source, load
from .sweep import Sweep, result_from

Db = Union[str, "os.PathLike[str]", None]
Progress = Callable[[float], None] | None


def carry_out(function: Callable[[c_void_p, Any], int], replay: Callable[[Any], Scenario],
              db: Db, threads: int, progress: Progress) -> Any:
    """Calls function(options, &result), and passes on its warnings and its failure."""
    handle = c_void_p()
    with _library.options(db, threads, progress) as options:
        try:
            failure = _library.interruptibly(options, lambda: function(options, byref(handle)))
        finally:
            data = _library.take("result", handle) if handle else None
    result = data and result_from(data, lambda: replay(data))
    if failure:
        failure.result = result
        raise failure
    points = result.points if isinstance(result, Sweep) else [result]
    doubts = list(dict.fromkeys(text for point in points for text in point.warnings))[:5]
    doubts += [result.failure] if result.failure else []
    if result.verdict == "disagrees":
        doubts.append(f"sampled and exact disagree: {result.reason}")
    for doubt in doubts:
        warnings.warn(doubt, stacklevel=4)
    return result


def _start(function: Any, scenario: Scenario, db: Db, threads: int, progress: Progress) -> Any:
    def replay(data: dict[str, Any]) -> Scenario:
        if "seed" not in data:
            raise BadInput("a solved result has no trajectories; use qcrsim.run")
        if "run.seed" not in data.get("points", [data])[0].get("swept", {}):
            scenario.set("run.seed", str(data["seed"]))
        return scenario

    return carry_out(lambda options, result: int(function(scenario.handle, options, result)),
                     replay, db, threads, progress)


def run(scenario: Source, set: Settings = None, *, db: Db = "qcrsim.db", threads: int = 0,
        progress: Progress = None) -> Result | Sweep:
    """Samples a scenario, checks it against the master equation, and stores it in `db`.

    `scenario` is a path or a dict, and `set` overrides its keys: {"drive.bias": "180 uV"}.
    With db=None nothing is stored. Ctrl-C keeps what was sampled, for Store.resume."""
    result: Result | Sweep = _start(c.qcr_run, load(scenario, set), db, threads, progress)
    return result


def solve(scenario: Source, set: Settings = None, *, db: Db = None, threads: int = 0,
          progress: Progress = None) -> Result | Sweep:
    """The exact and theory columns alone."""
    result: Result | Sweep = _start(c.qcr_solve, load(scenario, set), db, threads, progress)
    return result


def validate() -> list[dict[str, Any]]:
    """The paper's claims, as `qcrsim validate` gives them. Warns if they are not as on record."""
    table, sound = c_void_p(), c_bool()
    with _library.options(None, 0, None) as options:
        failure = _library.interruptibly(
            options, lambda: int(c.qcr_validate(options, byref(table), byref(sound))))
    if failure:
        raise failure
    if not sound:
        warnings.warn("sampled and exact disagree, or a claim has changed its status", stacklevel=2)
    return list(_library.take("table", table))
