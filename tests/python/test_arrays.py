"""NumPy arrays in and out."""

import multiprocessing
import pickle

import numpy as np
import pytest
from scipy import sparse, stats

import qcrsim
from support.curves import current, noisy

RESET = qcrsim.example("reset-dc")
RATES = np.array([[0, 3e9, 0], [1e9, 0, 2e9], [5e8, 0, 0]])


def excitation(settings):
    return qcrsim.solve(RESET, {"run.points": 2, **settings})["excited_population"].exact


def test_a_bare_number_is_si():
    assert excitation({"drive.bias": 180e-6, "refrigerator.temperature": np.float32(0.125)}) \
        == pytest.approx(excitation({"drive.bias": "180 uV", "refrigerator.temperature": "125 mK"}))


@pytest.mark.parametrize("name", ["maser", "reset-dc", "transmon-leakage", "fluxonium"])
def test_the_parameters_of_a_result_are_a_scenario(name):
    first = qcrsim.solve(qcrsim.example(name))
    again = qcrsim.solve(first.parameters)
    assert again.keys() == first.keys()
    for key in "excited_population", "photons_mean", "charge_variance":
        if key in first.keys():
            assert again[key].exact == pytest.approx(first[key].exact, rel=1e-9)


def test_a_waveform_is_two_arrays_or_rows(qcr):
    times, volts = np.array([0, 2, 42, 44]) * 1e-9, np.array([0, 180e-6, 180e-6, 0])
    fine = np.linspace(0, 44e-9, 441)
    for waveform in (times, volts), np.column_stack([times, volts]), \
            (fine, np.interp(fine, times, volts)):
        assert excitation({"drive.bias": waveform}) == pytest.approx(excitation({}), rel=1e-6)
    stored = qcrsim.run(RESET, {"drive.bias": waveform, "run.shots": 1000})
    assert qcrsim.open()[1].trace(3).rows == stored.trace(3).rows
    with pytest.raises(qcrsim.BadInput, match="equally long"):
        excitation({"drive.bias": (times, volts[1:])})


@pytest.mark.parametrize("form", [np.array, sparse.csr_matrix, lambda m: m - np.diag(m.sum(1))])
def test_a_network_is_a_matrix_of_rates(form):
    generator = RATES - np.diag(RATES.sum(1))
    steady = np.linalg.lstsq(np.vstack([generator.T / 1e9, np.ones(3)]), [0, 0, 0, 1], None)[0]
    result = qcrsim.solve({"network": {"rates": form(RATES)}})
    assert result.series["state_distribution"].exact == pytest.approx(steady)


def test_shots_are_those_that_the_run_counted():
    result = qcrsim.run(RESET, {"run.shots": 5000}, db=None)
    shots = result.shots()
    assert len(shots.frame()) == 5000
    for values, name in (shots["level"], "excited_population"), (shots["charge"], "charge_mean"), \
            (shots["electrons"], "electrons_c1"), \
            (np.isnan(shots["first_arrival"]), "never_decayed_share"):
        assert values.mean() == pytest.approx(result[name].sampled, rel=1e-12, abs=1e-15), name
    shot = int(np.nanargmax(shots["first_arrival"]))
    trace = result.trace(shot + 1)
    assert trace["time"][trace["level"] == 0][0] == shots["first_arrival"][shot]


def test_stored_events_are_those_of_the_trace(qcr):
    result = qcrsim.run(RESET, {"run.shots": 1000, "run.stored_shots": 3})
    events = qcrsim.open()[1].stored_events()
    assert set(events["shot"]) == {1, 2, 3}
    assert list(events["time"][events["shot"] == 2]) == list(result.trace(2)["time"])
    assert len(qcr.json("export", "--stored-shots")) == len(events["time"])


def test_a_trace_marks_the_photons_that_were_detected():
    result = qcrsim.run(qcrsim.example("ring-down"),
                        {"run.shots": 1000, "counting.efficiency": 0.5}, db=None)
    shot = int(result.shots()["detected"].argmax())
    trace = result.trace(shot + 1)
    assert trace["detected"].sum() == result.shots()["detected"][shot] > 0
    assert set(trace["kind"][trace["detected"] > 0]) == {"line_loss"}


def test_results_and_series_have_frames_and_sweeps_go_to_xarray():
    pytest.importorskip("xarray")
    sweep = qcrsim.solve(qcrsim.example("sweep-cooling"))
    point, rates = sweep.points[30], sweep.xarray()["qcr_decay_rate_exact"]
    where = {key: point.parameters[key] for key in sweep.axes}
    assert rates.sel(where) == point["qcr_decay_rate"].exact and rates.units == "1/s"
    assert list(point.frame().index) == point.keys()
    series = point.series["charge_distribution"]
    assert list(series.frame()) == series.keys() and series["charge"] is series.x


def small_run(bias):
    return qcrsim.run(RESET, {"drive.bias": bias, "run.shots": 1000}, db=None)


def test_results_cross_between_processes():
    with multiprocessing.get_context("fork").Pool(2) as pool:
        results = pool.map(small_run, [170e-6, 190e-6])
    assert results[1].trace(4).rows == small_run(190e-6).trace(4).rows
    sweep = qcrsim.solve(qcrsim.example("sweep-cooling"))
    assert pickle.loads(pickle.dumps(sweep)).frame().equals(sweep.frame())


@pytest.mark.filterwarnings("ignore")
def test_qutip_follows_a_pulse_from_the_same_start():
    qutip = pytest.importorskip("qutip")
    pulse = {"drive.bias": ([0, 4e-9, 10e-9], [0, 200e-6, 150e-6]), "run.duration": 10e-9}
    system = qcrsim.to_qutip(RESET, pulse)
    evolved = qutip.mesolve(system.hamiltonian, system.initial_state, np.linspace(0, 10e-9, 21),
                            system.c_ops, [system.operators["level"]])
    assert evolved.expect[0][-1].real == pytest.approx(excitation(pulse), rel=1e-3)
    assert excitation(pulse) < 0.9


def test_events_that_were_counted_in_bulk_are_listed_with_fair_times():
    """The loops run at 900/s in state 0 and at 100/s in state 1. Each of the two tests of their
    times has a false alarm once in a million."""
    network = {"rates": [[900, 4], [3, 100]], "counters": {"n": np.eye(2)}}
    result = qcrsim.run({"network": network}, {
        "run.kind": "shots", "run.duration": 1, "run.points": 3, "initial.state": 0,
        "run.shots": 1000, "run.seed": 1}, db=None)
    counts = result.shots()["n"]
    assert counts.sum() == result.method["events_in_bulk"]
    assert counts.mean() == pytest.approx(result["n_c1"].sampled, rel=1e-12)
    waits = [[], []]
    for shot in range(40):
        trace = result.trace(shot + 1)
        times, states = trace["time"][:-1], trace["state"][:-1]
        assert (np.diff(states) == 0).sum() == counts[shot] and (np.diff(times) > 0).all()
        for state in 0, 1:
            waits[state] += list(np.diff(times)[states[:-1] == state])
    for own, rate in zip(waits, (904, 103)):
        assert stats.kstest(own, "expon", (0, 1 / rate)).pvalue > 1e-6


def test_masked_points_are_not_fitted_and_no_other_array_may_have_them():
    bias = np.linspace(-4e-4, 4e-4, 101)
    measured = noisy(current(bias), 1e-13, 3e-3, 1)[0]
    spoilt = np.ma.masked_where(bias > 3e-4, np.where(bias > 3e-4, 0, measured))
    with pytest.warns(match="13 of its rows"):
        fit = qcrsim.fit((bias, spoilt), junctions=1, db=None)
    assert fit["refrigerator.tunnel_resistance"].value == pytest.approx(22e3, rel=0.01)
    for key, value in ("drive.bias", (abs(bias), spoilt)), ("sweep.drive.bias", spoilt):
        with pytest.raises(qcrsim.BadInput, match="masked"):
            qcrsim.solve(qcrsim.example("reset-dc"), {key: value})


def test_an_exception_in_progress_stops_the_work_and_is_raised():
    with pytest.raises(ZeroDivisionError):
        qcrsim.run(qcrsim.example("maser"), {"run.events": 1e13}, db=None,
                   progress=lambda share: 1 / 0)
