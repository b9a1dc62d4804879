"""The search without starts, and the causes of a misfit that it tries by itself."""

import numpy as np
import pytest

import qcrsim
from support.curves import DEVICE, drawn_curve, noisy
from support.fits import BIAS, CURRENT, JUNCTION, assert_recovers, fit, remarks, save

pytestmark = [pytest.mark.filterwarnings("ignore"), pytest.mark.usefixtures("qcr")]
VALUES, ERRORS = noisy(CURRENT, 1e-13, 3e-3, 21)


@pytest.mark.parametrize("kind", ["current", "conductance", "series", "spike"])
@pytest.mark.parametrize("seed", range(1001, 1005))
def test_any_junction_is_found(kind, seed):
    data, settings, truth = drawn_curve(kind, seed)
    result = fit(data, settings)
    assert result.misfit < 1.5 and "refrigerator.gap" in result.fitted
    assert all(abs(result[key].value - truth[key]) < 5 * result[key].error
               for key in truth if key in result.fitted)
    assert ("spike" in remarks(result)) == (kind == "spike")


@pytest.mark.parametrize("kind, x, y", [("junction", "drive.bias", "current"),
                                        ("island", "drive.bias", "conductance"),
                                        ("island", "drive.total_bias", "current")])
@pytest.mark.parametrize("kelvin, dynes", [(0, 1e-3), (0.01, 1e-6), (0.15, 1e-4), (1.5, 0.2)])
def test_the_closed_form_is_the_master_equations_curve(kind, x, y, kelvin, dynes):
    device = {"refrigerator": {"kind": kind, "gap": "200 ueV", "dynes": dynes,
                               "temperature": kelvin, "tunnel_resistance": 1e4}}
    if kind == "island":
        device["refrigerator"]["charging_energy"] = 0
    bias = np.linspace(-610e-6, 590e-6, 41)
    exact = qcrsim.solve(device, {f"sweep.{x}": bias})[y].exact
    result = qcrsim.fit(device, {"fit.x": x, "fit.y": y, "fit.free": ["scale"]}, db=None,
                        data=(bias, exact, np.full(41, 1e-3 * abs(exact).max())))
    assert result.series[y].exact == pytest.approx(exact, rel=1e-6, abs=1e-9 * abs(exact).max())


def test_a_series_resistance_is_adopted_or_allowed_for():
    seen = fit((BIAS + 3e3 * CURRENT, VALUES))
    assert_recovers(seen, {**DEVICE, "series_resistance": 3e3})
    assert "a series resistance is fitted too" in remarks(seen)
    allowed, known = fit((BIAS, VALUES)), fit((BIAS, VALUES), {"fit.series_resistance": 0})
    assert "series_resistance" not in allowed.fitted and "errors allow for one" in remarks(allowed)
    key = "refrigerator.tunnel_resistance"
    assert allowed[key].error > 1.5 * known[key].error and "series" not in remarks(known)


def test_a_reversed_current_is_turned():
    result = fit((BIAS, -VALUES))
    assert_recovers(result, DEVICE)
    assert "sign has been turned" in remarks(result)


def test_spikes_overflows_and_a_cut_off_line_are_named():
    values = VALUES.copy()
    values[[30, 31]] = 9.9e37
    values[80] += 1e-9
    values[140] *= 1e12
    save("iv.csv", "V (V),I (A)", BIAS, values)
    with open("iv.csv", "a") as table:
        table.write("0.000405,1.5e-")
    result = fit("iv.csv")
    assert_recovers(result, DEVICE)
    assert all(f"line {line}" in remarks(result) for line in (32, 33, 82, 142, 163))
    assert result.method["data_points"] == len(BIAS) - 4


def test_one_tiny_error_does_not_stall_the_search():
    values, errors = VALUES.copy(), ERRORS.copy()
    values[125], errors[125] = CURRENT[125], 1e-9 * errors[125]
    assert_recovers(fit((BIAS, values, errors)), DEVICE)


def test_a_one_sided_sweep_gets_a_warning():
    assert "one-sided" in remarks(fit((BIAS[80:], VALUES[80:])))
    assert "one-sided" not in remarks(fit((BIAS[80:], VALUES[80:]), {"fit.free": list(DEVICE)}))


def test_heating_is_suggested_with_its_volume():
    device = {"refrigerator": {"kind": "junction", "gap": "205 ueV", "dynes": 2e-4,
                               "temperature": 0.25, "tunnel_resistance": 3e3},
              "heating": {"volume": "0.05 um^3", "electron_phonon": 2e9}}
    exact = qcrsim.solve(device, {"sweep.drive.bias": BIAS})["current"].exact
    text = remarks(fit((BIAS, noisy(exact, 1e-12, 1e-3, 22)[0])))
    assert float(text.split("it is near ")[1].split()[0]) == pytest.approx(0.05, rel=0.2)
    bent = VALUES * (1 + 0.1 * np.sin(BIAS / 30e-6))
    text = remarks(fit((BIAS, bent)))
    assert "not describe" in text and "heating" not in text


@pytest.mark.parametrize("start", [0, 0.45])
def test_an_offset_charge_is_reduced(start):
    device = {"refrigerator": {"kind": "island", "gap": "200 ueV", "dynes": 1e-3,
                               "temperature": 0.1, "tunnel_resistance": 5e4,
                               "charging_energy": "60 ueV", "offset_charge": 0.2}}
    bias = np.linspace(150e-6, 350e-6, 21)
    exact = qcrsim.solve(device, {"sweep.drive.bias": bias})["current"].exact
    key = "refrigerator.offset_charge"
    result = qcrsim.fit(device, {key: start, "fit.x": "drive.bias", "fit.free": [key]},
                        data=(bias, *noisy(exact, 1e-13, 3e-3, 23)), db=None)
    assert_recovers(result, {key: 0.2})
    assert "up to its sign" in remarks(result)


def test_any_observable_may_have_an_offset():
    example = qcrsim.example("damping-and-shift")
    y, key = "qcr_damping_rate", "refrigerator.temperature"
    bias = np.linspace(60e-6, 210e-6, 25)
    sweep = qcrsim.solve(example, {"sweep": None, "sweep.drive.bias": bias})
    truth = {key: sweep.points[0].parameters[key], "offset": 0.05 * sweep[y].exact.max()}
    result = qcrsim.fit(example, {key: 1.5 * truth[key], "fit.x": "drive.bias", "fit.y": y,
                                  "fit.free": list(truth)}, db=None,
                        data=(bias, *noisy(sweep[y].exact + truth["offset"], 0, 2e-3, 24)))
    assert_recovers(result, truth)
    assert result["offset"].unit == sweep[y].unit


def test_curves_in_different_units_cannot_share_an_offset():
    tables = [{"file": (BIAS, VALUES), "y": "current"},
              {"file": (BIAS, 1e-4 + 0 * BIAS), "y": "conductance"}]
    with pytest.raises(qcrsim.BadInput, match="cannot share an offset"):
        qcrsim.fit({**JUNCTION, "fit": {"data": tables, "free": ["offset"]}}, DEVICE, db=None)


def test_a_resistor_gets_no_gap():
    bias = np.linspace(-500e-6, 500e-6, 741)
    result = fit((bias, noisy(bias / 1e4, 1e-11, 0, 1)[0]))
    assert not result.fitted and "resistor" in result.undetermined["refrigerator.gap"]


def test_the_last_digit_of_an_instrument_counts_as_an_error():
    result = fit((BIAS, np.round(CURRENT, 11)))
    assert all(abs(result[key].value - DEVICE[key]) < 5 * result[key].error for key in DEVICE
               if key in result.fitted)
    assert "refrigerator.gap" in result.fitted and "spike" not in remarks(result)


def test_a_dense_curve_is_interpolated_to_the_same_model():
    dense = np.linspace(BIAS[0], BIAS[-1], 160 * 50 + 1)
    data = dense, np.interp(dense, BIAS, CURRENT), np.full(len(dense), 1e-9)
    result = fit(data, {**DEVICE, "fit.free": ["scale"], "fit.series_resistance": 0})
    assert result.series["current"].exact[::50] / result["scale"].value == pytest.approx(
        CURRENT, rel=1e-6, abs=1e-19)
