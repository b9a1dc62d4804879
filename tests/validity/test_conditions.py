"""The model's conditions. At its limit, each is held against a better calculation."""

import numpy as np
import pytest
import qutip
from scipy.optimize import brentq

import qcrsim
from support.program import ROOT

pytestmark = pytest.mark.filterwarnings("ignore:.*past the model's limit")

JUNCTION = {"refrigerator": {"kind": "junction", "gap": "200 ueV", "dynes": 1e-4,
                             "temperature": 0.08, "tunnel_resistance": 8e3},
            "drive.bias": 170e-6}
QUBIT = {**JUNCTION, "circuit": {"kind": "qubit", "frequency": 5e9, "m00_squared": 0.99,
                                 "m11_squared": 0.97, "m01_squared": 0.01}}
TRANSMON = {**JUNCTION, "circuit": {"kind": "transmon", "frequency": 5e9, "anharmonicity": -250e6,
                                    "capacitance_ratio": 0.5}}
RESONATOR = {**JUNCTION, "circuit": {"kind": "resonator", "frequency": 5e9, "zeta": 0.002}}
COUPLED = {**RESONATOR, "coupled_qubit": {"frequency": 4.9e9, "anharmonicity": -250e6,
                                          "coupling": 20e6}}


def at_limit(name, solve, low, high):
    """The setting between two at which a condition reaches its limit."""
    def excess(setting):
        condition = solve(setting).validity[name]
        return condition["value"] - condition["limit"]
    return brentq(excess, low, high, rtol=1e-3, xtol=1e-30)


def is_about_five_percent(ours, better):
    return 0.035 < abs(ours / better - 1) < 0.07


def sine(frequency, periods, points=2):
    """Shots under 170 ± 30 µV."""
    times = np.arange(48 * periods + 1) / 48 / frequency
    return {"drive.bias": (times, 170e-6 + 30e-6 * np.sin(2 * np.pi * frequency * times)),
            "run.kind": "shots", "run.duration": times[-1], "run.points": points}


def ac(frequency):
    return {"drive.ac_frequency": frequency, "drive.ac_amplitude": 30e-6}


def test_the_limit_of_the_top_level():
    def solve(bias, levels=4):
        return qcrsim.solve(TRANSMON, {"drive.bias": bias, "circuit.levels": levels})
    bias = at_limit("top_level", solve, 200e-6, 230e-6)
    assert is_about_five_percent(solve(bias)["photons_mean"].exact,
                                 solve(bias, 12)["photons_mean"].exact)


def test_the_limit_of_a_slow_ac_drive():
    frequency = at_limit("fast_ac", lambda f: qcrsim.solve(QUBIT, ac(f)), 2e7, 1e9)
    followed = qcrsim.solve(QUBIT, sine(frequency, 12, 12 * 24 + 1)).series["excited_population"]
    assert is_about_five_percent(qcrsim.solve(QUBIT, ac(frequency))["excited_population"].exact,
                                 followed.exact[-24:].mean())


def test_the_limit_of_a_fast_swing():
    frequency = at_limit("slow_bias", lambda f: qcrsim.solve(QUBIT, sine(f, 4)), 1e8, 1e10)
    followed = qcrsim.solve(QUBIT, sine(frequency, 4, 193)).series["qcr_excitation_rate"]
    assert is_about_five_percent(followed.exact[-48:].mean(),
                                 qcrsim.solve(QUBIT, ac(frequency))["qcr_excitation_rate"].exact)


def test_the_limit_of_warm_leads():
    def solve(temperature, gap=200):
        return qcrsim.solve(JUNCTION, {"drive.bias": 100e-6, "refrigerator.gap": f"{gap} ueV",
                                       "refrigerator.temperature": temperature})
    warm = at_limit("cold_leads", solve, 0.3, 0.8)
    lowered = 200 * (1 - solve(warm).validity["cold_leads"]["value"])
    assert is_about_five_percent(solve(warm)["current"].exact,
                                 solve(warm, lowered)["current"].exact)
    critical = 200e-6 / 1.7639 / 8.617333e-5
    halfway = solve(critical / 2).validity["cold_leads"]["value"]
    assert halfway == pytest.approx(1 - 0.9569, rel=0.01)
    assert solve(1.01 * critical).validity["cold_leads"]["value"] == 1


def test_the_limit_of_the_secular_approximation():
    """The time that one quantum stays, by our rates and by the Lindblad equation."""
    def solve(loss):
        return qcrsim.solve(COUPLED, {
            "coupled_qubit.frequency": 5e9, "drive.bias": 0, "refrigerator.temperature": 0.01,
            "refrigerator.tunnel_resistance": 1e9, "environment.decay_rate": loss,
            "initial.level": 1, "run.kind": "shots", "run.duration": 40 / loss, "run.points": 401})
    loss = at_limit("secular", solve, 1e7, 1e9)
    ours = solve(loss).series
    times = ours["photons_mean"].x
    photon, qubit = qutip.tensor(qutip.destroy(2), qutip.qeye(2)), \
        qutip.tensor(qutip.qeye(2), qutip.destroy(2))
    exchange = 2 * np.pi * 20e6 / loss * (photon.dag() * qubit + qubit.dag() * photon)
    better = qutip.mesolve(exchange, qutip.basis([2, 2], [0, 1]), times * loss, c_ops=[photon],
                           e_ops=[photon.dag() * photon + qubit.dag() * qubit]).expect[0]
    quanta = ours["photons_mean"].exact + ours["excited_population"].exact
    assert is_about_five_percent(quanta.sum(), better.sum())


def test_the_rotating_wave_value_is_the_error_of_the_rate():
    """Two oscillators that are coupled through their charges, with no term left out."""
    def solve(frequency):
        return qcrsim.solve(COUPLED, {"coupled_qubit.frequency": frequency * 1e9,
                                      "coupled_qubit.coupling": 5e6})
    frequency = at_limit("rotating_wave", solve, 4, 4.99)
    coupling = 0.01 * np.sqrt(5 * frequency)
    _, modes = np.linalg.eigh([[frequency**2, coupling], [coupling, 25]])
    true_share = modes[1, 0]**2 * frequency / 5
    assert is_about_five_percent((0.005 / (5 - frequency))**2, true_share)


def test_an_ac_voltage_on_resonance_drives_the_known_photons():
    index = 0.05
    found = qcrsim.solve(RESONATOR, {"drive.ac_frequency": 5e9, "drive.ac_index": index})
    assert found.validity["detuned_ac"]["value"] == pytest.approx(index**2 / 4 / 0.002, rel=0.02)
    half = qcrsim.solve(RESONATOR, {"drive.ac_frequency": 2.5e9, "drive.ac_index": 1})
    assert half.validity["detuned_ac"]["value"] > 1


@pytest.mark.parametrize("name, device, settings", [
    ("top_level", TRANSMON, {"circuit.levels": 4, "drive.bias": 230e-6}),
    ("secular", COUPLED, {"coupled_qubit.frequency": 4.97e9, "drive.bias": 195e-6}),
    ("rotating_wave", COUPLED, {"coupled_qubit.frequency": 3e9}),
    ("fast_ac", QUBIT, ac(2e7)),
    ("detuned_ac", RESONATOR, ac(5e9)),
    ("slow_bias", QUBIT, sine(9e9, 3)),
    ("cold_leads", JUNCTION, {"refrigerator.lead_temperature": 0.9}),
    ("weak_damping", RESONATOR, {"circuit.zeta": 0.1, "refrigerator.tunnel_resistance": 2e3,
                                 "drive.bias": 195e-6}),
    ("opaque_junction", JUNCTION, {"refrigerator.dynes": 1e-7}),
])
def test_a_broken_condition_warns_once_with_its_value(name, device, settings):
    assert qcrsim.solve(device).warnings == []
    found = qcrsim.solve(device, settings)
    assert len(found.warnings) == 1
    assert found.warnings[0].startswith(f"{name} is {found.validity[name]['value']:.3g}")


def test_a_short_pulse_in_a_long_shot_is_seen():
    found = qcrsim.solve(TRANSMON, {
        "circuit.levels": 4, "environment.t1": 1e-7, "run.kind": "shots", "run.duration": 1e-3,
        "drive.bias": [[1e-4, 0], [1e-4, 260e-6], [1.0002e-4, 260e-6], [1.0002e-4, 0]]})
    assert found.series["excited_population"].exact[1:].max() < 1e-2
    assert found.validity["top_level"]["value"] > 0.05


def test_an_edge_a_pulse_and_a_small_ripple_are_no_swing():
    times = np.linspace(0, 1e-8, 2001)
    for bias in [[0, 0], [1e-12, 180e-6], [5e-11, 180e-6], [5e-11, 0]], \
            (times, 170e-6 + 1e-6 * np.sin(2 * np.pi * 2e10 * times)):
        found = qcrsim.solve(QUBIT, {"drive.bias": bias, "run.kind": "shots", "run.duration": 1e-8})
        assert found.validity["slow_bias"]["value"] == 0


def test_a_sweep_warns_once_and_knows_every_point():
    with pytest.warns() as raised:
        sweep = qcrsim.solve(JUNCTION, {"sweep.refrigerator.temperature": [0.1, 0.7, 0.8, 0.9]})
    assert len(raised) == len(sweep.warnings) == 1 and sweep.notes == []
    assert sweep.warnings[0].startswith("first at point 2: cold_leads")
    assert np.all(np.diff([point.validity["cold_leads"]["value"] for point in sweep.points]) > 0)


@pytest.mark.parametrize("path", sorted((ROOT / "scenarios").glob("*.yaml")), ids=lambda p: p.stem)
def test_the_examples_stay_within_the_model(path):
    if path.stem != "fit-iv":
        broken = [text.split()[0] for text in qcrsim.solve(path).warnings if "limit" in text]
        assert broken == (["opaque_junction"] if path.stem == "reset-rare" else [])


@pytest.mark.parametrize("bias, levels", [(175e-6, 6), (230e-6, 7)])
def test_a_transmon_gets_the_levels_that_it_needs_and_its_well_holds(bias, levels):
    found = qcrsim.solve(TRANSMON, {"drive.bias": bias})
    assert found.parameters["circuit.levels"] == levels
    assert found.validity["top_level"]["value"] < 1e-6 or levels == 7
    given = qcrsim.solve(TRANSMON, {"drive.bias": bias, "circuit.levels": 7})
    assert found["photons_mean"].exact == pytest.approx(given["photons_mean"].exact, rel=1e-6)


def test_a_cold_transmon_keeps_four_levels():
    found = qcrsim.solve(TRANSMON, {"drive.bias": 0, "refrigerator.temperature": 0.02})
    assert found.parameters["circuit.levels"] == 4


def test_open_levels_hold_a_high_initial_level_and_serve_a_qubit_behind_a_resonator():
    shots = {"run.kind": "shots", "run.duration": 1e-8, "run.points": 2}
    high = qcrsim.solve(TRANSMON, {**shots, "initial.level": 5})
    assert high.series["photons_mean"].exact[0] == 5
    with pytest.raises(qcrsim.BadInput, match="0 to 6"):
        qcrsim.solve(TRANSMON, {**shots, "initial.level": 7})
    coupled = qcrsim.solve(COUPLED, {**shots, "initial.level": 3})
    assert coupled.parameters["coupled_qubit.levels"] > 4


def test_the_optimiser_says_when_its_optimum_breaks_a_condition_and_can_avoid_that():
    task = {"circuit.levels": 4, "run.events": 1e5, "run.seed": 1,
            "optimize.maximize": "photons_mean",
            "optimize.over": {"drive.bias": {"from": 150e-6, "to": 260e-6}}}
    with pytest.warns(match="the optimum lies where the model does not hold, by top_level"):
        assert qcrsim.optimize(TRANSMON, task, db=None).optimum["breaks"] == "top_level"
    held = qcrsim.optimize(TRANSMON, {**task, "optimize.at_most": {"top_level": 0.005}}, db=None)
    assert held.warnings == [] and held.validity["top_level"]["value"] == pytest.approx(0.005, 1e-3)


def test_the_optimiser_gives_a_transmon_its_levels_too():
    best = qcrsim.optimize(TRANSMON, {
        "run.events": 1e5, "run.seed": 1, "optimize.maximize": "photons_mean",
        "optimize.over": {"drive.bias": {"from": 150e-6, "to": 225e-6}}}, db=None)
    assert best.objective == pytest.approx(best["photons_mean"].exact, rel=1e-6)
