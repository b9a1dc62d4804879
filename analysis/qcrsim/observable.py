"""One quantity, sampled beside its exact value and the theory's."""
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
COLUMNS = ("sampled", "error", "exact", "theory")


@dataclass(frozen=True)
class Observable:
    """A value in SI. A column that does not apply is None. In a sweep each is an array."""

    name: str
    unit: str
    sampled: Any = None
    error: Any = None
    exact: Any = None
    theory: Any = None


@dataclass(frozen=True, kw_only=True)
class Series(Observable):
    """An observable along `x`, or over the plane of `x` and `y`. Gaps are NaN."""

    axis: str
    axis_unit: str
    x: Array
    y_axis: str | None = None
    y: Array | None = None
