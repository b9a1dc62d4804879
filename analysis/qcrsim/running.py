"""Running, solving, fitting and optimising scenarios."""
import os
import warnings
from collections.abc import Callable, Mapping
from ctypes import byref, c_bool, c_void_p
from typing import Any, Union

from . import _library
from ._library import c
from .found import Fit, Optimum
from .labelled import is_labelled
from .origin import Origin, store_path
from .result import Result
from .scenario import Found, Scenario, Settings, Source, complete, load
from .sweep import Sweep

Db = Union[str, "os.PathLike[str]", None]
Progress = Callable[[float], None] | None


def result_from(data: dict[str, Any], origin: Origin) -> Result | Sweep:
    if "points" in data:
        return Sweep(data, origin)
    if "optimum" in data:
        return Optimum(data, origin)
    return Fit(data, origin) if "misfit" in data else Result(data, origin)


def _warn_of(result: Result | Sweep, voiced: list[str]) -> None:
    doubts = result.warnings + ([result.failure] if result.failure else [])
    if result.verdict == "disagrees":
        doubts.append(f"sampled and exact disagree: {result.reason}")
    for doubt in doubts:
        if not any(doubt.endswith(earlier) for earlier in voiced):
            warnings.warn(doubt, stacklevel=5)


def carry_out(function: Callable[[c_void_p, Any], int], origin: Origin, db: Db, threads: int,
              progress: Progress) -> Any:
    """Calls function(options, &result), and passes on its warnings and its failure."""
    handle = c_void_p()
    voiced: list[str] = []

    def voice(doubt: str) -> None:
        warnings.warn(doubt)
        voiced.append(doubt)

    with _library.options(db, threads, progress, voice) as options:
        try:
            failure = _library.interruptibly(options, lambda: function(options, byref(handle)))
        finally:
            data = _library.take("result", handle) if handle else None
    result = result_from(data, origin) if data else None
    if failure:
        failure.result = result
        raise failure
    assert result is not None
    _warn_of(result, voiced)
    return result


def _start(function: Any, scenario: Scenario, db: Db, threads: int, progress: Progress) -> Any:
    return carry_out(lambda options, result: int(function(scenario.handle, options, result)),
                     Origin(scenario, store_path(db)), db, threads, progress)


def run(scenario: Source, set: Settings = None, *, db: Db = "qcrsim.db", threads: int = 0,
        progress: Progress = None) -> Result | Sweep:
    """Samples a scenario, checks it against the master equation, and stores it in `db`.

    `scenario` is a path, a dict, or the result of a fit or an optimisation. `set` overrides its
    keys, as in {"drive.bias": 180e-6}. With db=None nothing is stored. `progress` is called with
    the share that is done. Ctrl-C keeps what was sampled, for Store.resume."""
    result: Result | Sweep = _start(c.qcr_run, load(scenario, set), db, threads, progress)
    return result


def solve(scenario: Source, set: Settings = None, *, db: Db = None, threads: int = 0,
          progress: Progress = None) -> Result | Sweep:
    """Gives the exact and theory columns alone, without sampling."""
    result: Result | Sweep = _start(c.qcr_solve, load(scenario, set), db, threads, progress)
    return result


def _is_scenario(source: Any) -> bool:
    if isinstance(source, (str, os.PathLike)):
        return os.fspath(source).lower().endswith((".yaml", ".yml"))
    return isinstance(source, (Mapping, Found)) and not is_labelled(source)


def fit(source: Any, set: Settings = None, *, data: Any = None, junctions: int = 0,
        db: Db = "qcrsim.db", threads: int = 0, progress: Progress = None) -> Fit | Sweep:
    """Fits a scenario to the data of its section `fit`, or to `data`.

    Data are a table's path, a pandas or xarray object, or arrays in SI: (x, y) or (x, y, errors).
    For a plain I-V curve, `source` may be the data themselves, with the number of `junctions`.
    With {"fit.sweep": "each"} the result is a Sweep, whose points are Fits."""
    if not _is_scenario(source):
        if not junctions:
            warnings.warn("taking the device for one junction; for two, give junctions=2",
                          stacklevel=2)
        scenario = complete(Scenario(c.qcr_scenario_of_junctions, junctions or 1),
                            {"fit.data": _as_path(source), **(set or {})})
    else:
        scenario = load(source, {**({} if data is None else {"fit.data": _as_path(data)}),
                                 **(set or {})})
    result: Fit | Sweep = _start(c.qcr_fit, scenario, db, threads, progress)
    return result


def _as_path(data: Any) -> Any:
    """A path is no YAML, whatever signs it has."""
    return {"file": data} if isinstance(data, str) else data


def optimize(scenario: Source, set: Settings = None, *, db: Db = "qcrsim.db", threads: int = 0,
             progress: Progress = None) -> Optimum:
    """Searches for the best values of the keys in the section `optimize`, and runs those.

    After Ctrl-C the store has the best so far."""
    result: Optimum = _start(c.qcr_optimize, load(scenario, set), db, threads, progress)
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
