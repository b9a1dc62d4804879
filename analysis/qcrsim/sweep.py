"""The result of a sweep."""
import re
from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import units
from .found import Fit
from .headlines import headlines
from .markup import Rows
from .observable import COLUMNS, Observable
from .origin import Origin
from .result import Outcome, Result

_SHARED = ("run", "scenario", "seed", "state")


def _first_of_each_kind(remarks: list[list[str]]) -> list[str]:
    """Two remarks are of one kind if they differ only in their numbers."""
    kinds: dict[str, str] = {}
    for number, own in enumerate(remarks, 1):
        for text in own:
            kind = re.sub(r"[-+]?\d[\d.]*(e[-+]?\d+)?", "#", text)
            if kind not in kinds:
                is_common = all(text in others for others in remarks)
                kinds[kind] = text if is_common else f"first at point {number}: {text}"
    return list(kinds.values())


class Sweep(Outcome):
    """`sweep[name]` is an Observable whose columns are arrays over the grid, NaN where a point
    has no value. `sweep.axes` has the values of each swept key, and `sweep.points` each Result.

    `warnings` and `notes` have the first of each kind among the points."""

    def __init__(self, data: dict[str, Any], origin: Origin) -> None:
        super().__init__(data, origin)
        shared = {key: data[key] for key in _SHARED if key in data}
        self.points = [(Fit if "misfit" in point else Result)({**shared, **point}, origin)
                       for point in data["points"]]
        self.warnings = _first_of_each_kind([point.warnings for point in self.points])
        self.notes = _first_of_each_kind([point.notes for point in self.points])
        grid = next((point.method["grid"] for point in self.points if point.method), "")
        sizes = {key: int(count) for key, count in (a.split() for a in grid.split(", ") if a)}
        self.shape = tuple(sizes.values()) or (len(self.points),)
        self.units = {key: entry["unit"] for point in data["points"]
                      for key, entry in point.get("swept", {}).items()}
        self.axes = {key: self._axis(key, place) for place, key in enumerate(sizes)}
        self._names = {name: row.unit for point in self.points
                       for name, row in point.observables.items()}

    def _axis(self, key: str, place: int) -> NDArray[Any]:
        values = [np.nan] * self.shape[place]
        for index, point in zip(np.ndindex(*self.shape), self.points):
            values[index[place]] = point.parameters.get(key, values[index[place]])
        return np.array(values)

    def __iter__(self) -> Iterator[str]:
        return iter(self._names)

    def __getitem__(self, name: str) -> Observable:
        if name not in self._names:
            raise KeyError(f"no observable {name!r}; there are {', '.join(self._names)}")
        rows = [point.observables.get(name) for point in self.points]
        arrays = {column: np.array([getattr(row, column, None) for row in rows], dtype=float)
                  for column in COLUMNS}
        columns = {column: array.reshape(self.shape) for column, array in arrays.items()
                   if not np.isnan(array).all()}
        if "reliable" in columns:
            columns["reliable"] = columns["reliable"] == 1
        return Observable(name, self._names[name], **columns)

    def keys(self) -> list[str]:
        """The names of its observables."""
        return list(self)

    def headlines(self) -> list[str]:
        """The observables that say most about this kind of scenario."""
        solved = [point for point in self.points if point.observables]
        if solved and isinstance(solved[0], Fit):
            return list(self._names)
        return headlines(solved[0].parameters if solved else {}, self._names)

    def xarray(self) -> Any:
        """An xarray Dataset over the swept keys, with variables such as `current_exact`."""
        import xarray
        return xarray.Dataset(
            {f"{row.name}_{column}": (list(self.axes), getattr(row, column), {"units": row.unit})
             for row in map(self.__getitem__, self._names)
             for column in COLUMNS if getattr(row, column) is not None},
            {key: (key, values, {"units": self.units[key]}) for key, values in self.axes.items()})

    to_xarray = xarray

    def frame(self) -> Any:
        """A pandas DataFrame with a row for each point, as `qcrsim export` writes it."""
        import pandas
        columns: dict[str, Any] = {"point": range(1, len(self.points) + 1)}
        columns.update({key: [p.parameters.get(key) for p in self.points] for key in self.axes})
        rows = [self[name] for name in self._names]

        def values(names: Sequence[str]) -> dict[str, Any]:
            return {f"{row.name}_{column}": getattr(row, column).ravel() for row in rows
                    for column in names if getattr(row, column) is not None}

        columns.update(values(COLUMNS[:4]))
        for name in ("verdict", "failure"):
            columns[name] = [getattr(point, name) for point in self.points]
        columns.update(values(COLUMNS[4:]))
        return pandas.DataFrame(columns)

    def plot(self, *names: str, ax: Any = None) -> Any:
        """A Matplotlib figure of the named observables, or of the main ones: curves or maps."""
        from .figures import sweeps
        return sweeps.draw(self, names or self.headlines()[:4], ax, len(names))

    def caption(self) -> str:
        return f"{super().caption()}, {len(self.points)} points"

    def table(self) -> tuple[Sequence[str], Rows]:
        scales = {name: units.scale(self[name].unit, self[name].sampled, self[name].exact,
                                    self[name].theory)
                  for name in self.headlines()}
        stride = -(-len(self.points) // 100)
        rows = [[number + 1,
                 *(units.quantity(point.parameters.get(key, ""), self.units.get(key, ""))
                   for key in self.axes),
                 *(_cell(point.observables.get(name), scales[name][0]) for name in scales),
                 "failed" if point.failure else point.verdict or ""]
                for number, point in list(enumerate(self.points))[::stride]]
        labels = [f"{name} ({unit})" if unit else name for name, (_, unit) in scales.items()]
        return ["point", *self.axes, *labels, "verdict"], rows


def _cell(row: Observable | None, factor: float) -> str:
    if row is None:
        return ""
    if row.sampled is None:
        return units.with_error((row.theory if row.exact is None else row.exact) / factor, 0)
    return units.estimate(row, factor)
