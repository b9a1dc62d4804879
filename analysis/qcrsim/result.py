"""The result of a run, or of one point of a sweep."""
from collections.abc import Iterable, Iterator, Sequence
from ctypes import byref, c_void_p
from typing import Any

import numpy as np

from . import _library, units
from ._library import BadInput, c, fetch
from .markup import Rows, Tabular
from .observable import COLUMNS, Arrays, Observable, Series, arrays_of
from .origin import Origin
from .trace import Trace
from .values import implied


def _series(name: str, fields: dict[str, Any]) -> Series:
    arrays: dict[str, Any] = {key: np.array(value, dtype=float) if isinstance(value, list)
                              else value for key, value in fields.items()}
    if "reliable" in arrays:
        arrays["reliable"] = arrays["reliable"] == 1
    return Series(name, **arrays)


def _parameters(data: dict[str, Any]) -> dict[str, Any]:
    not_given = data.get("method", {}).get("implied_keys", "").split(", ")
    return {**{key: implied(value) if key in not_given else value
               for key, value in data.get("parameters", {}).items()},
            **{key: entry["value"] for key, entry in data.get("swept", {}).items()}}


class Outcome(Tabular):
    """What a run and a sweep have in common."""

    def __init__(self, data: dict[str, Any], origin: Origin) -> None:
        self.data = data
        self.origin = origin
        self.run: int | None = data.get("run")
        self.scenario: str = data.get("scenario", "")
        self.seed: int | None = data.get("seed")
        self.state: str = data.get("state", "")
        self.seconds: float = data.get("seconds", 0.0)
        self.events: int | None = data.get("events")
        self.verdict: str | None = data.get("verdict")
        self.reason: str | None = data.get("reason")
        self.failure: str | None = data.get("failure")

    def caption(self) -> str:
        sampled = f"{self.events:.4g} events, {self.verdict}" if self.verdict else "solved"
        return f"{self.scenario}{f', run {self.run}' if self.run else ''}: {sampled}"


class Result(Outcome):
    """`result[name]` is an Observable, and `result.series[name]` a Series.

    `parameters` has every key in SI, and can be run again as a scenario. `verdict` and `reason`
    say whether sampled and exact agree. `notes`, `warnings` and `method` say how it was done, and
    `validity` has the `value` and the `limit` of each condition of the model."""

    def __init__(self, data: dict[str, Any], origin: Origin) -> None:
        super().__init__(data, origin)
        self.observables = {name: Observable(name, **row)
                            for name, row in data["observables"].items()}
        self.series = {name: _series(name, fields) for name, fields in data["series"].items()}
        self.parameters = _parameters(data)
        self.method: dict[str, Any] = data.get("method", {})
        self.event_counts: dict[str, int] = data.get("event_counts", {})
        self.notes: list[str] = data.get("notes", [])
        self.warnings: list[str] = data.get("warnings", [])
        self.validity: dict[str, dict[str, float]] = data.get("validity", {})
        self._point: int = data.get("point", 1)

    def __getitem__(self, name: str) -> Observable:
        if name not in self.observables:
            raise KeyError(f"no observable {name!r}; there are {', '.join(self.observables)}")
        return self.observables[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self.observables)

    def keys(self) -> list[str]:
        """The names of its observables."""
        return list(self)

    def frame(self) -> Any:
        """A pandas DataFrame with a row for each observable."""
        import pandas
        rows = [{"observable": name, **row} for name, row in self.data["observables"].items()]
        return pandas.DataFrame(rows, columns=["observable", "unit", *COLUMNS]) \
            .set_index("observable")

    def trace(self, shot: int = 1, *, rare: bool = False, events: int = 0) -> Trace:
        """Replays one shot event by event, or a stretch of one replica of a steady run."""
        scenario = self.origin.to_replay(self.data)
        rows = fetch("table", c.qcr_trace, scenario.handle, self._point, max(shot, 0), rare, events)
        return Trace(rows, shot, self.series.get("bias"), self.parameters["run.kind"] == "steady")

    def shots(self, count: int | None = None, *, threads: int = 0) -> Arrays:
        """What each shot ended with: `level`, `charge`, `first_arrival` and each counter.

        Entry i is shot i + 1. The first arrival in the ground state is NaN if there was none."""
        scenario, handle = self.origin.to_replay(self.data), c_void_p()
        shots = int(min(self.method.get("shots", 0), np.inf if count is None else max(count, 0)))
        with _library.options(None, threads, None) as options:
            failure = _library.interruptibly(options, lambda: int(c.qcr_shot_outcomes(
                scenario.handle, self._point, shots, options, byref(handle))))
        if failure:
            raise failure
        return Arrays({name: values if name == "first_arrival" else values.astype(np.int64)
                       for name, values in _library.take_arrays(handle, "sampled").items()})

    def stored_events(self) -> Arrays:
        """The events that `run.stored_shots` kept in the store, with the `shot` of each."""
        if not self.run:
            raise BadInput("this result is in no store; trace() replays any shot")
        rows = fetch("table", c.qcr_store_events, self.origin.store, self.run, self._point)
        names = ("shot", "time", "kind", "junction", "charge", "level", "coherence")
        return arrays_of(rows, [name for name in names if any(name in row for row in rows)])

    def pulse(self, sample_rate: float = 0) -> Arrays:
        """The drive to program, as `time` and `total_bias`: its corners, or at a rate in Hz."""
        scenario = self.origin.as_given(self.data)
        rows = fetch("table", c.qcr_pulse_table, scenario.handle, self._point, sample_rate)
        columns = arrays_of(rows, list(rows[0]))
        return Arrays({name.partition(" ")[0]: values for name, values in columns.items()})

    def plot(self, *names: str, ax: Any = None) -> Any:
        """A Matplotlib figure of the named series, or of the main ones.

        `ax` is one axes to draw in, or one for each series."""
        from .figures import overview
        return overview.draw(self, names, ax)

    def plot_shots(self, shots: Iterable[int], *, rare: bool = False, ax: Any = None) -> Any:
        """A Matplotlib figure of these shots, one over another."""
        from .figures import steps
        return steps.draw([self.trace(shot, rare=rare) for shot in shots], ax)

    def table(self) -> tuple[Sequence[str], Rows]:
        return ["", "sampled", "exact", "theory", "unit"], [
            [row.name, *units.cells(row)] for row in self.observables.values()]
