"""Optima, held against plain solutions. Each checking run has a false alarm once in 1,000."""

import io
import signal
import time
from pathlib import Path

import numpy as np
import pytest

import qcrsim
from support.program import bits, query, scenario

SHAPE, SHORTEST = qcrsim.example("optimize-shape"), qcrsim.example("optimize-shortest")
FEW = {"run.shots": 2000, "run.points": 3}
AMPLITUDE = {**FEW, "optimize": None, "optimize.minimize": "excited_population",
             "optimize.over": {"pulse.amplitude": {"from": "0 uV", "to": "400 uV"}}}


def excitation(source, settings=None):
    return qcrsim.solve(source, {**FEW, **(settings or {})})["excited_population"].exact


def free_shape(**options):
    return {**FEW, "optimize.over": {"drive.bias": {"from": "0 uV", "to": "260 uV", **options}}}


def test_an_optimum_beats_a_fine_sweep_and_has_its_tolerance():
    best = qcrsim.optimize(SHORTEST, AMPLITUDE, db=None)
    swept = excitation(SHORTEST, {"sweep.pulse.amplitude": np.linspace(150e-6, 250e-6, 41)})
    assert 0.99 * swept.min() < best.objective <= swept.min() and best.verdict == "agrees"
    assert "better optimum may lie elsewhere" in " ".join(best.notes)
    amplitude = best.values["pulse.amplitude"]
    margins = best.optimum["tolerances"]["pulse.amplitude"]
    for off in amplitude - margins["below"], amplitude + margins["above"]:
        assert excitation(best, {"pulse.amplitude": off}) == pytest.approx(1.1 * best.objective,
                                                                           rel=5e-3)


def test_the_shortest_pulse_just_meets_its_bound_on_any_number_of_threads(qcr):
    one, three = (qcr.json("optimize", *scenario("optimize-shortest", "run.shots=2000"),
                           "--threads", n) for n in (1, 3))
    assert bits(one) == bits(three) and "excited_population" in one["optimum"]["active"]
    assert 0.0599 < one["observables"]["excited_population"]["exact"] < 0.060001
    assert one["optimum"]["objective"] == pytest.approx(22.1435e-9, rel=1e-3)


def test_no_corner_of_a_filtered_shape_can_do_better():
    best = qcrsim.optimize(SHAPE, {**free_shape(corners=6), "drive.time_constant": "1.5 ns"},
                           db=None)
    assert best.objective == pytest.approx(excitation(best), rel=1e-5)
    for corner in range(1, 5):
        for step in -2e-6, 2e-6:
            shape = best.values["drive.bias"].copy()
            shape[corner, 1] = min(shape[corner, 1] + step, 260e-6)
            assert excitation(best, {"drive.bias": shape}) > best.objective * (1 - 1e-5)


def test_a_slew_rate_is_kept_and_the_pulse_is_exported(qcr):
    best = qcrsim.optimize(SHAPE, free_shape(corners=11, slew_rate="30 uV/ns"))
    times, volts = best.values["drive.bias"].T
    assert abs(np.diff(volts) / np.diff(times)).max() == pytest.approx(30e3, rel=1e-5)
    assert "slew_rate" in best.optimum["active"] and best.objective > 0.0292
    table = np.loadtxt(io.StringIO(qcr("export", "--sample-rate", 2e9).stdout), delimiter=",",
                       skiprows=1)
    assert len(table) == 81
    assert table[:, 1] == pytest.approx(2 * np.interp(table[:, 0], times, volts), abs=1e-12)


@pytest.mark.parametrize("robust, combine", [("worst", np.max), ("mean", np.mean)])
def test_a_robust_pulse_beats_the_plain_optimum_over_the_spread(robust, combine):
    gains = [0.9, 1, 1.1]
    plain = qcrsim.optimize(SHORTEST, AMPLITUDE, db=None)
    best = qcrsim.optimize(SHORTEST, {**AMPLITUDE, "optimize.spread": {"drive.gain": gains},
                                      "optimize.robust": robust}, db=None)
    over_spread = [combine(excitation(pulse, {"sweep.drive.gain": gains}))
                   for pulse in (best, plain)]
    assert best.objective == pytest.approx(over_spread[0], rel=1e-5)
    assert over_spread[0] < 0.9 * over_spread[1]


def test_a_target_out_of_reach_gives_the_best_that_can_be_had():
    with pytest.warns(UserWarning, match="out of reach"):
        best = qcrsim.optimize(SHORTEST, {**FEW, "optimize.at_most": {"excited_population": 1e-4}},
                               db=None)
    assert not best.feasible and "pulse.length" in best.optimum["active"]
    assert best["excited_population"].exact < excitation(SHORTEST, {"pulse.length": 200e-9})


def test_a_level_that_is_not_reached_is_said():
    result = qcrsim.solve(SHORTEST, {"pulse.length": "1 us"})
    note = next(text for text in result.notes if text.startswith("time_to_1_percent"))
    assert "not reached; levels off at" in note and "time_to_1_percent" not in result.observables


def test_a_steady_observable_is_maximised():
    small = {"circuit.zeta": 0.01, "run.events": 2e6}
    best = qcrsim.optimize(qcrsim.example("maser"), {
        **small, "optimize.maximize": "power",
        "optimize.over": {"environment.decay_rate": {"from": 2e7, "to": 2e9}}}, db=None)
    swept = qcrsim.solve(qcrsim.example("maser"), {
        **small, "sweep.environment.decay_rate": np.geomspace(2e7, 2e9, 60)})["power"].exact
    assert swept.max() <= best.objective < 1.01 * swept.max()


def test_failures_too_rare_to_see_are_checked_by_importance_sampling():
    best = qcrsim.optimize(qcrsim.example("reset-rare"), {
        **FEW, "rare": None, "optimize.minimize": "excited_population",
        "optimize.over": {"drive.gain": {"from": 0.97, "to": 1.03}}}, db=None)
    assert best.objective < 1e-8 and best.verdict == "agrees"
    assert best["failure_probability"].sampled == pytest.approx(best.objective, rel=0.05)


def test_ctrl_c_keeps_the_best_so_far(qcr):
    process = qcr.start("optimize", *scenario(
        "optimize-shape", "optimize.over={drive.bias: {from: 0 uV, to: 260 uV, corners: 400}}",
        "optimize.spread={drive.gain: {from: 0.95, to: 1.05, points: 8}}"), "--write", "best.yaml",
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL))
    time.sleep(2)  # the whole search takes minutes
    process.send_signal(signal.SIGINT)
    assert "best so far" in process.communicate()[1] and process.returncode == 130
    assert qcrsim.open()[1].values["drive.bias"].shape == (400, 2) and Path("best.yaml").exists()


def test_a_stored_optimum_is_traced_and_extended(qcr):
    best = qcrsim.optimize(SHORTEST, AMPLITUDE)
    assert qcrsim.open()[1].trace(5).rows == best.trace(5).rows
    longer = qcrsim.open().resume(1, 4000)
    assert longer.optimum == best.optimum and longer.method["shots"] == 4000
    assert longer["excited_population"].exact == best["excited_population"].exact


@pytest.mark.parametrize("setting, message", [
    ("optimize.minimize=nothing", "nothing"),
    ("optimize.over={run.shots: {from: 1, to: 9}}", "does not take every number"),
    ("optimize.over={pulse.length: {from: 9 ns, to: 1 ns}}", "should be below"),
    ("optimize.over={pulse.length: {from: 1 ns, to: 9 ns, corners: 5}}", "needs a waveform")])
def test_a_bad_task_is_refused(qcr, setting, message):
    assert message in qcr("optimize", *scenario("optimize-shortest", setting), status=2).stderr
    assert not Path("qcrsim.db").exists()


def test_from_a_measured_curve_to_a_checked_reset(qcr):
    Path("iv.csv").write_text(qcr("example", "synthetic-iv.csv").stdout)
    qcr("fit", "iv.csv", "--junctions", 2, "--write", "device.yaml")
    with open("device.yaml", "a") as device:
        device.write("""
circuit: {kind: transmon, frequency: 5 GHz, anharmonicity: -250 MHz, capacitance_ratio: 0.5}
initial: {level: 1}
pulse: {amplitude: 150 uV, length: 30 ns, edge: 2 ns}
optimize:
  minimize: excited_population
  over: {pulse.amplitude: {from: 100 uV, to: 250 uV}}
""")
    best = qcr.json("optimize", "device.yaml", "--set", "drive=null", "--set", "run.seed=1",
                    "--set", "run.shots=2000", "--write", "best.yaml")["optimum"]
    result = qcr.json("run", "best.yaml", "--set", "run.seed=2")
    assert result["verdict"] == "agrees" and best["objective"] < best["start"]["objective"] / 2
    assert result["observables"]["excited_population"]["exact"] == pytest.approx(best["objective"],
                                                                                 rel=1e-5)
    assert query("SELECT command FROM runs") == [("fit",), ("optimize",), ("run",)]


def test_a_closed_form_is_not_taken_for_an_exact_value_in_silence():
    task = {**FEW, "optimize.maximize": "t2",
            "optimize.over": {"drive.bias": {"from": 0, "to": 150e-6}}}
    with pytest.warns(match="t2 has no exact value in this scenario"):
        qcrsim.optimize(qcrsim.example("ramsey"), task, db=None)


def test_every_member_meets_the_constraints_of_a_mean():
    gains = [0.97, 1, 1.03]
    best = qcrsim.optimize(SHORTEST, {**FEW, "optimize.robust": "mean",
                                      "optimize.at_most": {"excited_population": 0.1},
                                      "optimize.spread": {"drive.gain": gains}}, db=None)
    members = excitation(best, {"sweep.drive.gain": gains})
    assert best.feasible and members.max() == pytest.approx(0.1, rel=1e-3)
    assert members.max() <= 0.1 and members.mean() < 0.099


JUNCTION = {"sweep": None, "run.events": 1e5, "run.seed": 1, "drive.bias": 1e-4,
            "optimize.over": {"drive.bias": {"from": 20e-6, "to": 400e-6}}}


def test_a_bound_may_be_zero():
    best = qcrsim.optimize(qcrsim.example("junction-iv"), {
        **JUNCTION, "optimize.maximize": "current", "optimize.at_least": {"cooling_power": 0}},
        db=None)
    beside = qcrsim.solve(best, {"drive.bias": 1.0001 * best.values["drive.bias"]})
    assert best.feasible and best["cooling_power"].exact >= 0 > beside["cooling_power"].exact


def test_equal_bounds_are_met_and_crossed_ones_are_refused():
    task = {**JUNCTION, "optimize.maximize": "cooling_power", "optimize.at_most": {"current": 1e-9}}
    device = qcrsim.example("junction-iv")
    best = qcrsim.optimize(device, {**task, "optimize.at_least": {"current": 1e-9}}, db=None)
    assert best.feasible and best["current"].exact == pytest.approx(1e-9, rel=5e-4, abs=0)
    with pytest.raises(qcrsim.BadInput, match="above the bound"):
        qcrsim.optimize(device, {**task, "optimize.at_least": {"current": 2e-9}}, db=None)
