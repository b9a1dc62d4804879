"""One trajectory, event by event."""
from collections.abc import Sequence
from typing import Any

from numpy.typing import NDArray

from . import units
from .markup import Rows, Tabular
from .observable import arrays_of


class Trace(Tabular):
    """`trace["time"]`, `trace["kind"]`, … are arrays, with the state after each event.

    The level is NaN while a qubit is in a superposition. With a detector, `trace["detected"]` is 1
    at each photon that it saw."""

    def __init__(self, rows: list[dict[str, Any]], shot: int, bias: Any,
                 is_steady: bool = False) -> None:
        self.rows, self.shot, self.bias, self.is_steady = rows, shot, bias, is_steady
        order = ("time", "kind", "junction", "charge", "photons", "level", "state", "coherence",
                 "detected")
        # These are empty at the start, and so are not in its row.
        implied = set() if "state" in rows[0] else {"junction"}
        implied |= {"level"} if "coherence" in rows[0] else set()
        self.columns = [name for name in order if name in rows[0] or name in implied]

    def __len__(self) -> int:
        return len(self.rows)

    def __getitem__(self, name: str) -> NDArray[Any]:
        if name not in self.columns:
            raise KeyError(f"no column {name!r}; there are {', '.join(self.columns)}")
        return arrays_of(self.rows, [name])[name]

    def keys(self) -> list[str]:
        """The names of its columns."""
        return self.columns

    def frame(self) -> Any:
        """A pandas DataFrame with a row for each event."""
        return arrays_of(self.rows, self.columns).frame()

    def plot(self, ax: Any = None) -> Any:
        """A Matplotlib figure of steps. `ax` is one axes to draw in, or one for each panel."""
        from .figures import steps
        return steps.draw([self], ax)

    def caption(self) -> str:
        return f"steady state, trajectory {self.shot}" if self.is_steady else f"shot {self.shot}"

    def table(self) -> tuple[Sequence[str], Rows]:
        factor, unit = units.scale("s", self["time"])
        return [f"time ({unit})", *self.columns[1:]], [
            [f"{row['time'] / factor:.6f}", *(row.get(name, "") for name in self.columns[1:])]
            for row in self.rows]
