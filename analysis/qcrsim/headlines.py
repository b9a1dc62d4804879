"""Which observables say most about a kind of scenario."""
from collections.abc import Container
from typing import Any

_HEADLINES = {
    "maser": ("photons_mean", "photons_fano", "current", "power"),
    "damping": ("qcr_damping_rate", "frequency_shift", "photons_mean", "current"),
    "qubit": ("excited_population", "current", "qcr_decay_rate", "effective_temperature"),
    "reset": ("failure_probability", "excited_population", "time_to_10_percent",
              "time_to_1_percent"),
    "ring-down": ("photons_mean", "photons_fano"),
    "junctions": ("current", "conductance", "cooling_power", "electron_temperature"),
    "network": ("state_mean", "state_variance"),
}


def subject(parameters: dict[str, Any]) -> str:
    if "refrigerator.kind" not in parameters:
        return "network"
    if "circuit.kind" not in parameters:
        return "junctions"
    photons = parameters["circuit.kind"] == "resonator" and "coupled_qubit.levels" not in parameters
    if parameters["run.kind"] == "shots":
        return "ring-down" if photons else "reset"
    if not photons:
        return "qubit"
    return "maser" if parameters["refrigerator.kind"] == "dot" else "damping"


def description(parameters: dict[str, Any]) -> str:
    """What a run is of, as in "reset of a transmon"."""
    circuit = parameters.get("circuit.kind")
    circuit = "qubit behind a resonator" if "coupled_qubit.levels" in parameters else \
        "circuit" if circuit == "listed" else circuit
    return {"network": "network", "junctions": "tunnelling", "maser": "maser",
            "reset": f"reset of a {circuit}", "ring-down": "ring-down of a resonator",
            }.get(subject(parameters), f"steady state of a {circuit}")


def headlines(parameters: dict[str, Any], available: Container[str]) -> list[str]:
    names = ("lock_share", "coherence", *_HEADLINES[subject(parameters)])
    return [name for name in names if name in available]
