"""Stored runs."""
import os
from collections.abc import Iterator, Sequence
from typing import Any, Union

from ._library import LAST_RUN, BadInput, c, fetch
from .markup import Rows, Tabular
from .origin import Origin
from .result import Result
from .running import Progress, carry_out, result_from
from .sweep import Sweep


class Store(Tabular):
    """`store[7]` is run 7, and `store["last"]` the newest. Iterating gives every run."""

    def __init__(self, path: Union[str, "os.PathLike[str]"]) -> None:
        self.path = os.fspath(path)
        self._file = os.fsencode(os.path.abspath(path))
        self.runs()

    def runs(self) -> list[dict[str, Any]]:
        """The rows of `qcrsim list`."""
        return list(fetch("table", c.qcr_store_list, self._file))

    def __len__(self) -> int:
        return len(self.runs())

    def __iter__(self) -> Iterator[Result | Sweep]:
        return (self[row["run"]] for row in self.runs())

    def _number(self, run: int | str) -> int:
        if run == "last":
            return LAST_RUN
        if isinstance(run, str):
            raise BadInput(f"a run is a number or 'last', not '{run}'")
        return int(self.runs()[run]["run"]) if run < 0 else run

    def __getitem__(self, run: int | str) -> Result | Sweep:
        data = fetch("result", c.qcr_store_result, self._file, self._number(run))
        return result_from(data, Origin(None, self._file))

    def resume(self, run: int | str = "last", total: float = 0, *, threads: int = 0,
               progress: Progress = None) -> Result | Sweep:
        """Finishes a run, or extends it to `total` events or shots."""
        result: Result | Sweep = carry_out(
            lambda options, out: int(c.qcr_resume(self._number(run), int(total), options, out)),
            Origin(None, self._file), os.fsdecode(self._file), threads, progress)
        return result

    def caption(self) -> str:
        return self.path

    def table(self) -> tuple[Sequence[str], Rows]:
        headings = ["run", "started", "command", "scenario", "points", "events", "state", "verdict",
                    "process"]
        return headings, [[row.get(name, "") for name in headings] for row in self.runs()]


def open(path: Union[str, "os.PathLike[str]"] = "qcrsim.db") -> Store:
    """Opens a store for reading, and for resuming its runs."""
    return Store(path)
