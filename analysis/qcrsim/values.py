"""From Python's numbers and arrays to what a scenario holds."""
import hashlib
import io
import os
from collections.abc import Mapping
from numbers import Real
from typing import Any

import numpy as np

from . import labelled
from ._library import BadInput

_WAVEFORMS = ("drive.bias", "drive.total_bias", "drive.ac_index", "drive.ac_amplitude")
_MOST_CORNERS = 200  # a longer waveform becomes a table


class Implied:
    """Marks a parameter that its scenario did not give. If it is fed back, it is derived anew."""


class _ImpliedNumber(Implied, float):
    pass


class _ImpliedWhole(Implied, int):
    pass


class _ImpliedText(Implied, str):
    pass


def implied(value: Any) -> Any:
    return {float: _ImpliedNumber, int: _ImpliedWhole, str: _ImpliedText}[type(value)](value)


def _numbers(value: Any) -> Any:
    """As an array, if it is numbers throughout; or else None. What is masked becomes NaN."""
    if isinstance(value, (str, Mapping, os.PathLike)):
        return None
    value = [*map(labelled.plain, value)] if isinstance(value, tuple) else labelled.plain(value)
    try:
        if isinstance(value, (list, tuple)) and len({np.shape(item) for item in value}) > 1:
            return None
        parts = value if isinstance(value, (list, tuple)) else [value]
        as_array: Any = np.ma.asarray if any(map(np.ma.is_masked, parts)) else np.asarray
        array = as_array(value)
    except ValueError:
        return None
    if array.dtype.kind not in "fiu":
        return None
    return array.astype(float).filled(np.nan) if hasattr(array, "filled") else array.astype(float)


def _columns(value: Any) -> Any:
    """(x, y) or rows of [x, y], as rows; or else None."""
    array = _numbers(value)
    if isinstance(value, tuple) and array is None and all(_numbers(v) is not None for v in value):
        raise BadInput("the arrays should be equally long")
    if array is None or array.ndim != 2:
        return None
    two_corners = array.shape == (2, 2) and isinstance(value[0], tuple)
    return array.T if isinstance(value, tuple) and len(value) <= 3 and not two_corners else array


class Converter:
    """Turns values into plain ones for JSON, which is YAML. Arrays may become `tables`."""

    def __init__(self) -> None:
        self.tables: dict[str, str] = {}

    def _table(self, header: str, rows: Any) -> str:
        text = io.StringIO()
        np.savetxt(text, rows, "%.17g", ",", header=header, comments="")
        name = f"array-{hashlib.sha256(text.getvalue().encode()).hexdigest()[:8]}.csv"
        self.tables[name] = text.getvalue()
        return name

    def network(self, rates: Any, counters: Mapping[str, Any]) -> str:
        """A generator's negative diagonal is no jump."""
        sparse = hasattr(rates, "tocoo")
        matrix = rates.tocoo() if sparse else _numbers(rates)
        if matrix is None or matrix.ndim != 2 or matrix.shape[0] != matrix.shape[1]:
            raise BadInput("network.rates should be a square matrix of numbers, as [from, to]")
        start, end = (matrix.row, matrix.col) if sparse else np.nonzero(matrix)
        rate = matrix.data if sparse else matrix[start, end]
        steps = [np.ravel((s.tocsr() if hasattr(s, "tocsr") else np.asarray(s))[start, end])
                 for s in counters.values()]
        rows = np.column_stack([start, end, rate, *steps])[(start != end) | (rate > 0)]
        return self._table(",".join(["from", "to", "rate", *counters]), rows)

    def _labelled_table(self, value: Any, names: list[str]) -> str | None:
        """Of an object that has names and units, or of a tuple of such columns, called `names`."""
        if isinstance(value, tuple) and any(map(labelled.is_labelled, value)):
            rows = _columns(value)
            titles = [*map(labelled.title, names, value)]
            is_table = rows is not None and 2 <= len(value) <= len(names)
            return self._table(",".join(titles), rows) if is_table else None
        columns = labelled.columns(value)
        if not columns:
            return None
        return self._table(",".join(columns), np.transpose([*columns.values()]))

    def _data(self, value: Any) -> Any:
        if table := self._labelled_table(value, ["x", "y", "error"]):
            return table
        rows = _columns(value)
        if rows is not None and rows.shape[1] in (2, 3):
            return self._table(",".join(["x", "y", "error"][:rows.shape[1]]), rows)
        if rows is not None:
            raise BadInput("data should be (x, y) or (x, y, errors), or rows of those")
        if isinstance(value, Mapping):
            return {key: self._data(item) if key == "file" else self.convert(key, item)
                    for key, item in value.items()}
        return [*map(self._data, value)] if isinstance(value, list) else self.convert("", value)

    def _waveform(self, value: Any) -> Any:
        if table := self._labelled_table(value, ["time", "value"]):
            return table
        rows = _columns(value)
        if rows is not None and len(rows) > _MOST_CORNERS and rows.shape[1] == 2:
            return self._table("time,value", rows)
        return self.convert("", value if rows is None else rows)

    def convert(self, key: str, value: Any) -> Any:
        """`key` is the path to the value, joined by dots."""
        key = key.lower()
        if key == "fit.data":
            return self._data(value)
        parts = value if isinstance(value, (list, tuple)) else [value]
        if any(map(np.ma.is_masked, parts)):
            raise BadInput(f"{key or 'a value'} has masked entries, which only a fit's data can "
                           "leave out; fill or remove them")
        if key in _WAVEFORMS:
            return self._waveform(value)
        if isinstance(value, Mapping):
            return {name: self.convert(f"{key}.{name}" if key else name, item)
                    for name, item in value.items()}
        if isinstance(value, (str, bool, os.PathLike)) or value is None:
            return os.fspath(value) if isinstance(value, os.PathLike) else value
        if isinstance(value, Real):
            number = int(value) if isinstance(value, (int, np.integer)) else float(value)
            if key.endswith(("seed", "column", "sweep")):
                return number
            return f"{number!r} SI{'/s' if key.endswith('slew_rate') else ''}"
        if isinstance(value, np.generic) or getattr(value, "ndim", 1) == 0:
            return self.convert(key, value.item())
        if isinstance(value, (list, tuple, range)) or hasattr(value, "tolist"):
            swept = key.removeprefix("sweep.") if key.startswith("sweep.") else ""
            return [self.convert(swept, item) for item in value]
        raise BadInput(f"a scenario cannot hold a {type(value).__name__}")
