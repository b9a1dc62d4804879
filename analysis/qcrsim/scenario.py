"""Scenarios, from a file, a dict, a store or an earlier result."""
import json
import os
import weakref
from collections.abc import Mapping
from ctypes import byref, c_void_p
from pathlib import Path
from typing import Any, Protocol, Union, runtime_checkable

from ._library import BadInput, c, check, text_of
from .values import Converter, Implied

Settings = Mapping[str, Any] | None


def _as_yaml(value: Any) -> bytes:
    """JSON is YAML."""
    return json.dumps(value, ensure_ascii=False, indent=1).encode()


class Scenario:
    """Owns a scenario of the C library."""

    def __init__(self, function: Any, *arguments: Any) -> None:
        self.handle = c_void_p()
        check(function(*arguments, byref(self.handle)))
        weakref.finalize(self, c.qcr_scenario_free, self.handle)

    def add_tables(self, tables: Mapping[str, str]) -> None:
        for name, text in tables.items():
            check(c.qcr_scenario_add_table(self.handle, name.encode(), text.encode()))

    def set(self, key: str, value: Any) -> None:
        """A text is read as in a file, and None removes the key."""
        converter = Converter()
        if key == "network.rates":
            key, value = "network.jumps", converter.network(value, {})
        text = value.encode() if isinstance(value, str) else _as_yaml(converter.convert(key, value))
        self.add_tables(converter.tables)
        check(c.qcr_scenario_set(self.handle, key.encode(), text))

    def parts(self) -> dict[str, Any]:
        """Its `path`, `text`, `settings` and `tables`."""
        return dict(json.loads(text_of(c.qcr_scenario_json, self.handle)))

    def text(self, comment: str = "") -> str:
        return text_of(c.qcr_scenario_write, self.handle, comment.encode())

    def __reduce__(self) -> tuple[Any, ...]:
        return from_parts, (self.parts(),)


def from_parts(parts: dict[str, Any]) -> Scenario:
    scenario = Scenario(c.qcr_scenario_parse, parts["text"].encode(), parts["path"].encode())
    for key, text in parts["settings"]:
        scenario.set(key, text)
    scenario.add_tables(dict(parts["tables"]))
    return scenario


@runtime_checkable
class Found(Protocol):
    """A fit or an optimum, which stands for the scenario with what it found."""

    def _best_scenario(self) -> Scenario: ...


Source = Union[str, "os.PathLike[str]", Mapping[str, Any], Found]


def _from_sections(sections: Mapping[str, Any]) -> Scenario:
    converter = Converter()
    network = sections.get("network")
    if isinstance(network, Mapping) and "rates" in network:
        others = {key: value for key, value in network.items() if key not in ("rates", "counters")}
        jumps = converter.network(network["rates"], network.get("counters", {}))
        sections = {**sections, "network": {"jumps": jumps, **others}}
    scenario = Scenario(c.qcr_scenario_parse, _as_yaml(converter.convert("", sections)), b"<dict>")
    scenario.add_tables(converter.tables)
    return scenario


def complete(scenario: Scenario, settings: Settings) -> Scenario:
    for key, value in (settings or {}).items():
        if not isinstance(value, Implied):
            scenario.set(key, value)
    check(c.qcr_scenario_capture(scenario.handle))
    return scenario


def load(source: Source, settings: Settings) -> Scenario:
    """A dict has sections, or keys such as "drive.bias", or both."""
    if isinstance(source, Found):
        return complete(source._best_scenario(), settings)
    if not isinstance(source, Mapping):
        return complete(Scenario(c.qcr_scenario_load, os.fsencode(source)), settings)
    keys = {key: value for key, value in source.items() if "." in key}
    sections = {key: value for key, value in source.items() if key not in keys}
    return complete(_from_sections(sections), {**keys, **(settings or {})})


def example(name: str) -> Path:
    """The path of a scenario that comes with qcrsim, such as "maser", or of one of its tables."""
    here = Path(__file__).resolve().parent
    folder = here / "scenarios" if (here / "scenarios").is_dir() else here.parents[1] / "scenarios"
    path = folder / (name if name.endswith(".csv") else f"{name}.yaml")
    if not path.exists():
        names = ", ".join(sorted(other.stem for other in folder.glob("*.yaml")))
        raise BadInput(f"there is no example {name!r}; there are {names}")
    return path
