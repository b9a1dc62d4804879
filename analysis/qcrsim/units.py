"""Units with the prefixes that physicists read: ns, µV, nA, fW."""
import math
from typing import Any

import numpy as np

_PREFIXES = dict(zip(range(-7, 5), [*"zafpnµm", "", *"kMGT"]))
_JOULES_PER_EV = 1.602176634e-19


def scale(unit: str, *values: Any) -> tuple[float, str]:
    """The factor to divide the values by, and the unit that they are then in."""
    base, unit = (_JOULES_PER_EV, "eV") if unit == "J" else (1.0, unit)
    sizes = [abs(np.asarray(value, dtype=float)).ravel() for value in values if value is not None]
    size = max((float(v[np.isfinite(v)].max(initial=0)) for v in sizes), default=0) / base
    if not unit or "/" in unit or "^" in unit or size == 0:
        return base, unit
    thousands = min(math.floor(math.log10(size * 1.0001) / 3), 0 if unit == "s" else 4)
    thousands -= unit == "V" and thousands == -1 and size < 2e-3
    if thousands not in _PREFIXES:
        return base, unit
    return base * 1e3**thousands, _PREFIXES[thousands] + unit.replace("Ohm", "Ω")


def quantity(value: Any, unit: str) -> str:
    if isinstance(value, str):
        return value
    factor, name = scale(unit, value)
    return f"{value / factor:.4g} {name}".strip()


def cells(row: Any) -> list[str]:
    """An observable's sampled value with its error, its exact and theory values, and their unit."""
    factor, unit = scale(row.unit, row.sampled, row.error, row.exact, row.theory)
    exact, theory = (v if v is None else v / factor for v in (row.exact, row.theory))
    return [estimate(row, factor), with_error(exact, 0), with_error(theory, 0), unit]


def estimate(row: Any, factor: float) -> str:
    """The sampled value with its error, after a question mark if that is not reliable."""
    if row.sampled is None:
        return ""
    mark = "? " if row.reliable is False else ""
    return mark + with_error(row.sampled / factor, (row.error or 0) / factor)


def with_error(value: float | None, error: float | None) -> str:
    """To two digits of the error."""
    if value is None:
        return ""
    if not error or error < 1e-13 * abs(value):
        return f"{value:.6g}"
    size = max(abs(value), error)
    exponent = 0 if 1e-3 <= size < 1e5 else math.floor(math.log10(size))
    decimals = max(1 - math.floor(math.log10(error / 10**exponent * 1.005)), 0)
    pair = f"{value / 10**exponent:.{decimals}f} ± {error / 10**exponent:.{decimals}f}"
    return f"({pair})e{exponent}" if exponent else pair
