"""Scenarios, from a file, a dict or a store."""
import json
import os
import weakref
from collections.abc import Mapping
from ctypes import byref, c_void_p
from pathlib import Path
from typing import Any, Union

from ._library import BadInput, c, check

Source = Union[str, "os.PathLike[str]", Mapping[str, Any]]
Settings = Mapping[str, Any] | None


def _plain(value: Any) -> Any:
    if isinstance(value, os.PathLike):
        return os.fspath(value)
    if hasattr(value, "tolist"):
        return value.tolist()
    if isinstance(value, (range, Mapping)):
        return list(value) if isinstance(value, range) else dict(value)
    raise BadInput(f"a scenario cannot hold a {type(value).__name__}")


def _as_yaml(value: Any) -> bytes:
    """JSON is YAML."""
    return json.dumps(value, default=_plain, ensure_ascii=False, indent=1).encode()


class Scenario:
    """Owns a scenario of the C library."""

    def __init__(self, function: Any, *arguments: Any) -> None:
        self.handle = c_void_p()
        check(function(*arguments, byref(self.handle)))
        weakref.finalize(self, c.qcr_scenario_free, self.handle)

    def set(self, key: str, value: Any) -> None:
        """A text is read as in a file, and None removes the key."""
        text = value.encode() if isinstance(value, str) else _as_yaml(value)
        check(c.qcr_scenario_set(self.handle, key.encode(), text))


def load(source: Source, settings: Settings) -> Scenario:
    if isinstance(source, Mapping):
        scenario = Scenario(c.qcr_scenario_parse, _as_yaml(source), b"<dict>")
    else:
        scenario = Scenario(c.qcr_scenario_load, os.fsencode(source))
    for key, value in (settings or {}).items():
        scenario.set(key, value)
    check(c.qcr_scenario_capture(scenario.handle))
    return scenario


def example(name: str) -> Path:
    """The path of a scenario that comes with qcrsim, such as "maser"."""
    here = Path(__file__).resolve().parent
    folder = here / "scenarios" if (here / "scenarios").is_dir() else here.parents[1] / "scenarios"
    path = folder / f"{name}.yaml"
    if not path.exists():
        names = ", ".join(sorted(other.stem for other in folder.glob("*.yaml")))
        raise BadInput(f"there is no example {name!r}; there are {names}")
    return path
