"""The results of a fit and of an optimisation."""
import os
from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from . import units
from ._library import write_output
from .markup import Rows
from .observable import Observable
from .origin import Origin
from .result import Result
from .scenario import Scenario, from_parts


class Search(Result):
    """Its `settings` turn its scenario into the one that was found. It can be run as a scenario."""

    def __init__(self, data: dict[str, Any], origin: Origin) -> None:
        super().__init__(data, origin)
        self.settings: dict[str, str] = data["settings"]

    def _best_scenario(self) -> Scenario:
        scenario = from_parts(self.origin.as_given(self.data).parts())
        for key, text in self.settings.items():
            scenario.set(key, text)
        return scenario

    def write(self, path: "str | os.PathLike[str]") -> None:
        """Saves the scenario with what was found, ready to run; never over a store or an input."""
        lines = [f"Written by qcrsim {self.data['command']}, {self.data['started']}.",
                 *(f"Warning: {text}." for text in self.warnings)]
        write_output(path, self._best_scenario().text("\n".join(lines)).encode(),
                     [self.origin.as_given(self.data)])


class Fitted(Observable):
    """A fitted parameter in SI: its `value`, `error` and `unit`."""

    @property
    def value(self) -> float:
        return float(self.sampled)


class Fit(Search):
    """`fit[key]` has the `value` and `error` of each parameter that the data determine.

    `undetermined` names the others, and `misfit` is the residual over the noise. `correlations`
    has those of the errors. Each of `series` is a curve: its data as `sampled`, its model as
    `exact`."""

    def __init__(self, data: dict[str, Any], origin: Origin) -> None:
        super().__init__(data, origin)
        self.fitted = {key: Fitted(key, row["unit"], row["value"], row["error"])
                       for key, row in data.get("fitted", {}).items()}
        self.undetermined: dict[str, str] = data.get("undetermined", {})
        self.correlations: dict[str, dict[str, float]] = data.get("correlations", {})
        self.misfit: float = data["misfit"]

    def __getitem__(self, name: str) -> Fitted:
        if name in self.undetermined:
            raise KeyError(f"the data do not determine {name}: {self.undetermined[name]}")
        if name not in self.fitted:
            raise KeyError(f"{name!r} was not fitted; there are {', '.join(self.fitted)}")
        return self.fitted[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self.fitted)

    def frame(self) -> Any:
        """A pandas DataFrame with a row for each fitted parameter."""
        import pandas
        return pandas.DataFrame.from_dict(self.data.get("fitted", {}), orient="index")

    def plot(self, *names: str, ax: Any = None) -> Any:
        """A Matplotlib figure of data, model and residuals, without the instrument's offsets."""
        from .figures import fits
        return fits.draw(self.series, self.data.get("curves", {}), names, ax)

    def caption(self) -> str:
        return f"{self.scenario}{f', run {self.run}' if self.run else ''}: " \
               f"fitted with a misfit of {self.misfit:.3g}"

    def table(self) -> tuple[Sequence[str], Rows]:
        return ["", "fitted", "unit"], [
            *([key, *units.cells(row)[::3]] for key, row in self.fitted.items()),
            *([key, "not determined", ""] for key in self.undetermined)]


class Optimum(Search):
    """The run that checked an optimum, with its `objective` and the `values` of the free keys.

    A free waveform is an array of [time, value]. `feasible` is false if the target is out of reach.
    `optimum` has all that the JSON has under that name."""

    def __init__(self, data: dict[str, Any], origin: Origin) -> None:
        super().__init__(data, origin)
        self.optimum: dict[str, Any] = data["optimum"]
        self.objective: float = self.optimum["objective"]
        self.feasible: bool = self.optimum["violation"] == 0
        self.values: dict[str, Any] = {key: np.array(value) if isinstance(value, list) else value
                                       for key, value in self.optimum["values"].items()}
        if origin.scenario:
            self.origin = Origin(self._best_scenario(), origin.store)

    def caption(self) -> str:
        name = self.optimum.get("minimized") or self.optimum["maximized"]
        found = units.quantity(self.objective, self.optimum["unit"])
        best = f"the best {name} found is {found}" if self.feasible else "out of reach"
        return f"{super().caption()}; {best}"
