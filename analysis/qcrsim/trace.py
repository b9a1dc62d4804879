"""One trajectory, event by event."""
from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import units
from .markup import Rows, Tabular


class Trace(Tabular):
    """`trace["time"]`, `trace["kind"]`, … are arrays, with the state after each event.

    The level is NaN while a qubit is in a superposition."""

    def __init__(self, rows: list[dict[str, Any]], shot: int, bias: Any) -> None:
        self.rows, self.shot, self.bias = rows, shot, bias
        order = ("time", "kind", "junction", "charge", "photons", "level", "state", "coherence")
        # These are empty at the start, and so are not in its row.
        implied = set() if "state" in rows[0] else {"junction"}
        implied |= {"level"} if "coherence" in rows[0] else set()
        self.columns = [name for name in order if name in rows[0] or name in implied]

    def __len__(self) -> int:
        return len(self.rows)

    def __getitem__(self, name: str) -> NDArray[Any]:
        if name not in self.columns:
            raise KeyError(f"no column {name!r}; there are {', '.join(self.columns)}")
        words = name in ("kind", "junction")
        return np.array([row.get(name, "" if words else np.nan) for row in self.rows],
                        dtype=str if words else float)

    def frame(self) -> Any:
        """As a pandas DataFrame."""
        import pandas
        return pandas.DataFrame({name: self[name] for name in self.columns})

    def plot(self) -> Any:
        """A Matplotlib figure of steps."""
        from .figures import steps
        return steps.draw(self)

    def caption(self) -> str:
        return f"shot {self.shot}"

    def table(self) -> tuple[Sequence[str], Rows]:
        factor, unit = units.scale("s", self["time"])
        return [f"time ({unit})", *self.columns[1:]], [
            [f"{row['time'] / factor:.6f}", *(row.get(name, "") for name in self.columns[1:])]
            for row in self.rows]
