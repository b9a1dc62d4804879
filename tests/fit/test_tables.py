"""The points of a fit, from tables and objects as laboratories keep them."""

from pathlib import Path

import numpy as np
import pandas
import pytest
import xarray

import qcrsim
from support.curves import DEVICE, current, noisy
from support.fits import BIAS, CURRENT, assert_recovers, fit, remarks, save

pytestmark = pytest.mark.usefixtures("qcr")
VALUES, ERRORS = noisy(CURRENT, 1e-13, 3e-3, 31)
KELVINS = np.array([0.09, 0.2, 0.3])
KEY = "refrigerator.temperature"
SWEEPS = np.array([noisy(current(BIAS, {**DEVICE, KEY: kelvin}), 1e-13, 3e-3, 32 + k)[0]
                   for k, kelvin in enumerate(KELVINS)])
ONLY_SCALE = {**DEVICE, "fit.free": ["scale"]}


def points_of(source, settings=None):
    return fit(source, {**ONLY_SCALE, **(settings or {})}).series["current"]


def assert_is_the_curve(series):
    assert series.x == pytest.approx(BIAS, rel=1e-7, abs=1e-15)
    assert series.sampled == pytest.approx(VALUES, rel=1e-7, abs=0)


@pytest.mark.parametrize("header, separator", [
    ("# V (mV) I (nA)", " "),
    ("Bias voltage (mV) Measured current (nA)", " "),
    ("Bias (AC off) (mV),Current [ch 2] (nA) avg", ","),
    ("V\tI\nmV\tnA\ncooldown 3\tsample B", "\t"),
    ("# Column 1: bias (mV)\n# Column 2: current (nA)", " "),
    ("# Column 1:\n#\tname: bias (mV)\n# Column 2:\n#\tname: I\n#\tunit: nA", "\t"),
    ('"bias (mV)" "drain current (nA)"', " ")])
def test_headers_as_laboratories_write_them(header, separator):
    np.savetxt("iv.txt", np.column_stack([1e3 * BIAS, 1e9 * VALUES]), "%.9g", separator,
               header=header, comments="")
    assert_is_the_curve(points_of("iv.txt"))


@pytest.mark.parametrize("name, is_error", [
    ("I_std", True), ("error (nA)", True), ("sigma", True), ("current err (nA)", True),
    ("T_std", False), ("Interrupt", False), ("V_err (mV)", False), ("std (K)", False)])
def test_a_column_is_the_errors_only_if_it_says_so(name, is_error):
    save("iv.csv", f"V (mV),I (nA),{name}", 1e3 * BIAS, 1e9 * VALUES, 1e9 * ERRORS)
    assert np.allclose(points_of("iv.csv").error, ERRORS, rtol=1e-6, atol=0) == is_error


def test_a_later_block_is_read_in_its_own_units():
    rows = [f"{1e3 * x:.9g},{1e9 * y:.9g}" if x < 0 else f"{1e6 * x:.9g},{1e12 * y:.9g}"
            for x, y in zip(BIAS, VALUES)]
    turn = np.count_nonzero(BIAS < 0)
    text = "\n".join(["V (mV),I (nA)", *rows[:turn], "", "V (uV),I (pA)", *rows[turn:]])
    Path("iv.csv").write_text(text)
    assert_is_the_curve(points_of("iv.csv"))
    Path("iv.csv").write_text(text.replace("I (pA)", "G (uS)"))
    with pytest.raises(qcrsim.BadInput, match="from here on column 2"):
        points_of("iv.csv")


def test_of_several_voltages_the_bias_is_taken_only_if_no_other_could_be():
    save("iv.csv", "Demod X (V),Bias (V),I (A)", 2 * BIAS, BIAS, VALUES)
    assert_is_the_curve(points_of("iv.csv"))
    save("iv.csv", "V_sample (V),Bias (V),I (A)", 2 * BIAS, BIAS, VALUES)
    with pytest.raises(qcrsim.BadInput, match="x_column"):
        points_of("iv.csv")


def test_megavolts_are_refused():
    save("iv.csv", "V (MV),I (nA)", 1e3 * BIAS, 1e9 * VALUES)
    with pytest.raises(qcrsim.BadInput, match="MV"):
        points_of("iv.csv")


@pytest.mark.parametrize("order, blur", [("C", 0), ("F", 0), ("C", 0.3)])
def test_sweeps_are_not_pooled(order, blur):
    """They follow one another, or take turns row by row, and the thermometer may be noisy."""
    steps, bias = (grid.ravel(order) for grid in np.meshgrid(1e3 * KELVINS, BIAS, indexing="ij"))
    save("iv.csv", "T (mK),V (V),I (A)", noisy(steps, blur, 0, 35)[0], bias, SWEEPS.ravel(order))
    with pytest.raises(qcrsim.BadInput, match=r"holds 3 sweeps: 1 \(T \(mK\) = (90|89.9)"):
        fit("iv.csv")
    assert_recovers(fit("iv.csv", {"fit.sweep": 2}), {KEY: 0.2})
    each = fit("iv.csv", {"fit.sweep": "each"})
    assert each.axes["T"] == pytest.approx(KELVINS, rel=1e-3)
    assert np.all(abs(each[KEY].sampled - KELVINS) < 5 * each[KEY].error)
    assert_recovers(each.points[2], {KEY: 0.3})


def test_blocks_are_sweeps_and_one_that_is_cut_short_stops_nothing(qcr):
    blocks = ["".join(f"{x:.9g} {y:.9g}\n" for x, y in zip(BIAS, values)) for values in SWEEPS]
    Path("iv.dat").write_text("# V (V) I (A)\n" + "\n".join([*blocks, "-4e-4 -1.5e-8\n"]))
    assert "2 (from line 164)" in qcr("fit", "iv.dat", "--junctions", 1, status=2).stderr
    done = qcr("fit", "iv.dat", "--junctions", 1, "--set", "fit.sweep=each")
    assert "sweep 4 is not fitted" in done.stderr and KEY in done.stdout
    assert qcrsim.open()[1][KEY].sampled[:3] == pytest.approx(KELVINS, rel=0.02)
    assert f"{KEY}_sampled" in qcr("export").stdout
    assert len(qcrsim.open()[1].plot().axes) >= 4


def test_a_drifting_thermometer_and_an_amplifiers_range_make_no_sweeps():
    bias, values = np.concatenate([BIAS, BIAS[::-1]]), np.concatenate([VALUES, VALUES[::-1]])
    drift = np.round(np.linspace(90, 97, len(bias)))
    save("iv.csv", "V (V),I (A),T (mK),range", bias, values, drift, abs(values) > 1e-9)
    assert len(points_of("iv.csv").x) == len(bias)


def test_npy_is_read_and_other_formats_are_named():
    for array in np.column_stack([BIAS, VALUES]), np.array([BIAS, VALUES], dtype=">f8"):
        np.save("iv.npy", array)
        with pytest.warns(UserWarning, match="no units"):
            assert_is_the_curve(points_of("iv.npy"))
    np.savez("iv.npz", BIAS, VALUES)
    Path("iv.h5").write_bytes(b"\x89HDF\r\n\x1a\n" + bytes(64))
    for name, message in ("iv.npz", "numpy.load"), ("iv.h5", "HDF5"):
        with pytest.raises(qcrsim.BadInput, match=message):
            fit(name)


def test_xarray_objects_bring_their_units():
    bias = xarray.DataArray(1e3 * BIAS, dims="bias", attrs={"units": "mV"})
    curve = xarray.DataArray(1e9 * VALUES, {"bias": bias}, name="current", attrs={"units": "nA"})
    for source in curve, curve.to_dataset(), (curve.bias, curve):
        assert_is_the_curve(points_of(source))
    both = xarray.DataArray(1e9 * SWEEPS, {"fridge": KELVINS, "bias": bias}, attrs={"units": "nA"})
    assert "fridge = 0.2" in remarks(fit(both, {"fit.sweep": 2}))


def test_pandas_objects_may_have_units_and_missing_values():
    frame = pandas.DataFrame({"V (mV)": 1e3 * BIAS, "I (nA)": 1e9 * VALUES}).convert_dtypes()
    for source in frame, frame.astype(float).set_index("V (mV)")["I (nA)"]:
        assert_is_the_curve(points_of(source))
    bare = pandas.DataFrame({"a": BIAS, "b": VALUES}).astype("Float64")
    bare.loc[7, "b"] = pandas.NA
    for source in bare, (bare["a"], bare["b"]):
        with pytest.warns(UserWarning, match="1 of its rows lack a number"):
            assert len(points_of(source).x) == len(BIAS) - 1
