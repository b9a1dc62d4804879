"""Where a result came from, so that its trajectories can be replayed. Both kinds pickle."""
import os
from dataclasses import dataclass
from typing import Any

from ._library import BadInput, c
from .scenario import Scenario


@dataclass(frozen=True)
class Origin:
    """The scenario as it was given, and the store that the run went to. Either may be None."""

    scenario: Scenario | None
    store: bytes | None

    def as_given(self, data: dict[str, Any]) -> Scenario:
        if self.scenario:
            return self.scenario
        return Scenario(c.qcr_store_scenario, self.store, data["run"], False)

    def to_replay(self, data: dict[str, Any]) -> Scenario:
        if not self.scenario:
            return Scenario(c.qcr_store_scenario, self.store, data["run"], True)
        if "seed" not in data:
            raise BadInput("a solved result has no trajectories; use qcrsim.run")
        if "run.seed" not in data.get("swept", {}):
            self.scenario.set("run.seed", str(data["seed"]))
        return self.scenario


def store_path(db: "str | os.PathLike[str] | None") -> bytes | None:
    return None if db is None else os.fsencode(os.path.abspath(db))
