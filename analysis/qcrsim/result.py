"""The result of a run, or of one point of a sweep."""
from collections.abc import Callable, Iterator, Sequence
from typing import Any

import numpy as np

from . import units
from ._library import c, fetch
from .markup import Rows, Tabular
from .observable import COLUMNS, Observable, Series
from .scenario import Scenario
from .trace import Trace

Replay = Callable[[], Scenario]


def _series(name: str, fields: dict[str, Any]) -> Series:
    arrays: dict[str, Any] = {key: np.array(value, dtype=float) if isinstance(value, list)
                              else value for key, value in fields.items()}
    return Series(name, **arrays)


class Outcome(Tabular):
    """What a run and a sweep have in common."""

    def __init__(self, data: dict[str, Any]) -> None:
        self.data = data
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
    """`result[name]` is an Observable, and `result.series[name]` a Series."""

    def __init__(self, data: dict[str, Any], replay: Replay) -> None:
        super().__init__(data)
        self._replay = replay
        self.observables = {name: Observable(name, **row)
                            for name, row in data["observables"].items()}
        self.series = {name: _series(name, fields) for name, fields in data["series"].items()}
        self.parameters: dict[str, Any] = {
            **data.get("parameters", {}),
            **{key: entry["value"] for key, entry in data.get("swept", {}).items()}}
        self.method: dict[str, Any] = data.get("method", {})
        self.event_counts: dict[str, int] = data.get("event_counts", {})
        self.notes: list[str] = data.get("notes", [])
        self.warnings: list[str] = data.get("warnings", [])

    def __getitem__(self, name: str) -> Observable:
        if name not in self.observables:
            raise KeyError(f"no observable {name!r}; there are {', '.join(self.observables)}")
        return self.observables[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self.observables)

    def trace(self, shot: int = 1, *, rare: bool = False, events: int = 0) -> Trace:
        """Replays one shot, or a stretch of one replica of a steady run."""
        scenario = self._replay()
        rows = fetch("table", c.qcr_trace, scenario.handle, self.data.get("point", 1),
                     max(shot, 0), rare, events)
        return Trace(rows, shot, self.series.get("bias"))

    def plot(self, *names: str) -> Any:
        """A Matplotlib figure of the named series, or of the main ones."""
        from .figures import overview
        return overview.draw(self, names)

    def table(self) -> tuple[Sequence[str], Rows]:
        rows = []
        for row in self.observables.values():
            factor, unit = units.scale(row.unit, row.sampled, row.error, row.exact, row.theory)
            values = [getattr(row, column) for column in COLUMNS]
            sampled, error, exact, theory = (v if v is None else v / factor for v in values)
            rows.append([row.name, units.with_error(sampled, error), units.with_error(exact, 0),
                         units.with_error(theory, 0), unit])
        return ["", "sampled", "exact", "theory", "unit"], rows
