"""One quantity, sampled beside its exact value and the theory's."""
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
COLUMNS = ("sampled", "error", "exact", "theory", "sample_error", "reliable")


@dataclass(frozen=True)
class Observable:
    """A value in SI, as `sampled` ± `error`, `exact` and `theory`, with its `name` and `unit`.

    `sample_error` is from the samples alone, and `reliable` is false where no error can be trusted.
    A column that does not apply is None. In a sweep each column is an array."""

    name: str
    unit: str
    sampled: Any = None
    error: Any = None
    exact: Any = None
    theory: Any = None
    sample_error: Any = None
    reliable: Any = None

    def part(self, index: Any) -> "Observable":
        """The same with only these entries of each array."""
        columns = (getattr(self, name) for name in COLUMNS)
        return Observable(self.name, self.unit, *(c if c is None else c[index] for c in columns))


@dataclass(frozen=True, kw_only=True)
class Series(Observable):
    """An observable along the array `x`, or over the plane of `x` and `y`. Gaps are NaN."""

    axis: str
    axis_unit: str
    x: Array
    y_axis: str | None = None
    y: Array | None = None

    def _columns(self) -> dict[str, Array]:
        columns = {self.axis: self.x, self.y_axis or "": self.y,
                   **{name: getattr(self, name) for name in COLUMNS}}
        return {name: column for name, column in columns.items() if column is not None}

    def keys(self) -> list[str]:
        """The names of its axes and of the columns that it has. `series[name]` is each."""
        return list(self._columns())

    def __getitem__(self, name: str) -> Array:
        return self._columns()[name]

    def frame(self) -> Any:
        """A pandas DataFrame of those columns."""
        import pandas
        return pandas.DataFrame(self._columns())


class Arrays(dict[str, NDArray[Any]]):
    """Equally long NumPy arrays, by name."""

    def frame(self) -> Any:
        """A pandas DataFrame with a column for each."""
        import pandas
        return pandas.DataFrame(self)


def arrays_of(rows: list[dict[str, Any]], columns: list[str]) -> Arrays:
    """The columns of a table. An empty cell is "" among words, and NaN among numbers."""
    def column(name: str) -> NDArray[Any]:
        words = name in ("kind", "junction")
        return np.array([row.get(name, "" if words else np.nan) for row in rows],
                        dtype=str if words else float)

    return Arrays({name: column(name) for name in columns})
