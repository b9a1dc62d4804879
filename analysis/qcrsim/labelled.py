"""The columns of pandas and xarray objects, with their names and units."""
import re
from typing import Any

import numpy as np

from ._library import BadInput


def _library_of(value: Any) -> str:
    return type(value).__module__.partition(".")[0]


def is_labelled(value: Any) -> bool:
    return _library_of(value) in ("pandas", "xarray")


def plain(value: Any) -> Any:
    """The numbers of a pandas object as an array, in which NaN stands for what is missing. Anything
    else is left as it is."""
    if _library_of(value) != "pandas" or not hasattr(value, "to_numpy"):
        return value
    kinds = value.dtypes if getattr(value, "ndim", 1) == 2 else [value.dtype]
    if any(kind.kind not in "fiu" for kind in kinds):
        return value
    return np.where(np.asarray(value.isna()), np.nan, np.asarray(value.fillna(0), dtype=float))


def _unit_of(value: Any) -> str:
    notes = getattr(value, "attrs", {})
    in_name = re.search(r"[(\[]([^()\[\]]+)[)\]]\s*$", str(getattr(value, "name", "")))
    return str(notes.get("units") or notes.get("unit") or (in_name[1] if in_name else ""))


def title(name: Any, value: Any) -> str:
    """The heading of a column, with the value's unit if it has one."""
    text, unit = re.sub(r'[,;|"\s]+', " ", str(name)), _unit_of(value)
    return text if not unit or text.endswith((f"({unit})", f"[{unit}]")) else f"{text} ({unit})"


def columns(value: Any) -> dict[str, Any] | None:
    """By heading, with the coordinates or the index first. It is None for an object that says no
    more than an array of its numbers would."""
    if _library_of(value) == "xarray":
        if hasattr(value, "to_dataset"):
            if not value.coords or not value.ndim:
                return None
            value = value.to_dataset(name=value.name or "y")
        frame = value.to_dataframe().reset_index()
        names = [*reversed([name for name in value.coords if value[name].ndim]), *value.data_vars]
        found = {title(name, value[name]): frame[name] for name in names}
    elif hasattr(value, "columns"):
        found = {title(name, value[name]): value[name] for name in value.columns}
        if value.index.name is not None and len(found) not in (2, 3):
            found = {title(value.index.name, value.index): value.index, **found}
        elif len(found) <= 3 and not any(_unit_of(column) for column in found.values()):
            return None
    elif hasattr(value, "index") and _library_of(value) == "pandas":
        found = {title(value.index.name or "x", value.index): value.index,
                 title(value.name or "y", value): value}
    else:
        return None
    if any(column.dtype.kind == "c" for column in found.values()):
        raise BadInput("the data are complex; pass their real part, or their size")
    return {name: plain(column) for name, column in found.items() if column.dtype.kind in "fiu"}
