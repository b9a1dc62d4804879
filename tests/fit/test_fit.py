"""Fits to curves from an independent integral."""

import warnings
from pathlib import Path

import numpy as np
import pytest

import qcrsim
from support.curves import DEVICE, current, noisy
from support.fits import BIAS, CONDUCTANCE, CURRENT, JUNCTION, assert_recovers, fit, save
from support.program import query, scenario


def test_a_table_alone_is_fitted_stored_and_written(qcr):
    save("iv.csv", "V (mV),I (nA)", 2e3 * BIAS + 0.003, 1e9 * noisy(CURRENT, 1e-13, 3e-3, 1)[0])
    done = qcr("fit", "iv.csv", "--junctions", 2, "--write", "device.yaml")
    assert "two equal junctions" in " ".join(done.stdout.split())
    Path("iv.csv").unlink()
    stored = qcrsim.open()[1]
    assert_recovers(stored, {**DEVICE, "voltage_offset": 3e-6})
    assert query("SELECT name FROM inputs WHERE kind = 'file'") == [("iv.csv",)]
    assert qcr("show").stdout.split("\n", 1)[1] in done.stdout
    again = qcrsim.run("device.yaml", {"run.events": 1e5, "run.seed": 1})
    assert again.parameters["refrigerator.gap"] == pytest.approx(
        stored["refrigerator.gap"].value, rel=1e-6, abs=0)


def test_given_errors_set_the_errors_of_the_fit():
    values, errors = noisy(CURRENT, 1e-13, 3e-3, 2)
    right = fit((BIAS, values, errors))
    with pytest.warns(UserWarning, match="errors are too large"):
        doubled = fit((BIAS, values, 2 * errors))
    assert_recovers(right, DEVICE)
    assert doubled.misfit == pytest.approx(right.misfit / 2, rel=1e-3)
    assert doubled["refrigerator.dynes"].error == pytest.approx(
        2 * right["refrigerator.dynes"].error, rel=0.02)
    assert right.correlations["refrigerator.gap"]["refrigerator.temperature"] > 0.5


def test_a_series_resistance_is_told_from_the_junctions():
    data = BIAS + 3e3 * CURRENT, noisy(CURRENT, 1e-13, 1e-3, 3)[0]
    assert_recovers(fit(data, {"fit.free": [*DEVICE, "series_resistance"]}),
                    {**DEVICE, "series_resistance": 3e3})


def test_a_curve_swept_in_current_there_and_back():
    """The noise is then in the voltage."""
    bias = np.concatenate([BIAS, BIAS[::-1]])
    data = noisy(bias, 2e-7, 0, 4)[0], np.concatenate([CURRENT, CURRENT[::-1]])
    assert_recovers(fit(data), DEVICE)


def test_a_conductance_needs_no_start():
    result = qcrsim.fit({**JUNCTION, "fit": {"x": "drive.bias", "y": "conductance"}}, db=None,
                        data=(BIAS, noisy(CONDUCTANCE, 5e-10, 3e-3, 5)[0]))
    assert_recovers(result, DEVICE)


def test_tables_share_a_device_and_have_their_own_temperatures():
    warm = current(BIAS, {**DEVICE, "refrigerator.temperature": 0.25})
    tables = [{"file": (BIAS, noisy(values, 1e-13, 3e-3, 6 + k)[0]),
               "free": ["refrigerator.temperature"]} for k, values in enumerate((CURRENT, warm))]
    shared = {key: value for key, value in DEVICE.items() if "temperature" not in key}
    result = qcrsim.fit({**JUNCTION, "fit": {"data": tables, "x": "drive.bias", "y": "current",
                                             "free": list(shared)}}, db=None)
    assert_recovers(result, {**shared, "refrigerator.temperature[1]": 0.09,
                             "refrigerator.temperature[2]": 0.25})
    assert len(result.plot().axes) == 6


@pytest.mark.filterwarnings("ignore")
def test_a_sweep_below_the_gap_determines_neither_gap_nor_resistance():
    bias = np.linspace(-20e-6, 20e-6, 81)
    result = fit((bias, noisy(current(bias), 1e-14, 0, 8)[0]))
    for key in "refrigerator.gap", "refrigerator.tunnel_resistance", "refrigerator.temperature":
        assert key in result.undetermined and key not in result.data.get("fitted", {})
        with pytest.raises(KeyError, match="do not determine"):
            result[key]


def test_a_wrong_model_is_named_and_a_range_can_avoid_the_fault():
    values = noisy(CURRENT, 1e-13, 3e-3, 9)[0]
    bent = values * (1 + 0.3 * np.maximum(abs(BIAS) / 280e-6 - 1, 0))
    with pytest.warns(UserWarning, match="does not describe the data"):
        wrong = fit((BIAS, bent))
    key = "refrigerator.tunnel_resistance"
    assert wrong.misfit > 2 and wrong[key].error > 3 * fit((BIAS, values))[key].error
    assert_recovers(fit((BIAS, bent), {"fit.range": [-280e-6, 280e-6]}), DEVICE)


@pytest.mark.parametrize("example, y, key, start", [
    ("self-cooling", "electron_temperature", "heating.volume", 3),
    ("damping-and-shift", "qcr_damping_rate", "refrigerator.temperature", 1.5)])
def test_any_observable_is_fitted(example, y, key, start):
    """These curves are the program's own, so this tests the search and not the model."""
    bias = np.linspace(60e-6, 210e-6, 25)
    sweep = qcrsim.solve(qcrsim.example(example), {"sweep": None, "sweep.drive.bias": bias})
    truth = sweep.points[0].parameters[key]
    result = qcrsim.fit(qcrsim.example(example),
                        {key: start * truth, "fit.x": "drive.bias", "fit.y": y, "fit.free": [key]},
                        data=(bias, *noisy(sweep[y].exact, 0, 5e-3, 10)), db=None)
    assert_recovers(result, {key: truth})


def test_threads_do_not_change_a_fit(qcr):
    one, three = (qcr.json("fit", *scenario("fit-iv"), "--threads", n) for n in (1, 3))
    assert one["fitted"] == three["fitted"]


def test_a_row_that_a_spreadsheet_failed_on_is_named(qcr):
    lines = qcrsim.example("synthetic-iv.csv").read_text().splitlines()
    lines[19] = lines[19].split(",")[0] + ",#DIV/0!"
    Path("iv.csv").write_text("\n".join(lines))
    done = qcr("fit", *scenario("fit-iv", "fit.data=iv.csv"))
    assert "#DIV/0!" in done.stderr and "20" in done.stderr and "320 points" in done.stdout


@pytest.mark.parametrize("text, message", [
    ("V,I\n1e-4,1e-12\n2e-4,1e-9\n3e-4,1e-8\n", "too few points"),
    ("no\nnumbers\nhere\n", "number"),
    ("V (kV),I (fA)\n" + "".join(f"{k},{k**3}\n" for k in range(-20, 21)), "unit"),
    ("V (V),I (A)\n" + "".join(f"{k}e-5,0\n" for k in range(-20, 21)), "throughout"),
    ("V (V),I1 (A),I2 (A)\n" + "".join(f"{k}e-5,{k}e-9,{k}e-8\n" for k in range(20)), "column")])
def test_bad_data_are_refused(qcr, text, message):
    Path("iv.csv").write_text(text)
    assert message in qcr("fit", "iv.csv", "--junctions", 1, status=2).stderr
    assert not Path("qcrsim.db").exists()


def test_the_result_of_a_fit_is_a_scenario():
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        device = fit((BIAS, noisy(CURRENT, 1e-13, 3e-3, 11)[0]))
        solved = qcrsim.solve(device, {"drive.bias": 300e-6})
    assert solved["current"].exact == pytest.approx(current(300e-6)[0], rel=3e-3)
