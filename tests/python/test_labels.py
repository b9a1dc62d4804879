"""What a reader sees in figures, pages and written scenarios."""

import io

import matplotlib
import numpy as np
import pytest

import qcrsim
from qcrsim import report
from support.curves import noisy
from support.fits import BIAS, CURRENT, fit
from support.program import scenario

pytestmark = pytest.mark.filterwarnings("ignore")
TRANSMON = {"circuit.kind": "transmon", "circuit.frequency": "5 GHz", "drive.bias": "180 uV",
            "circuit.anharmonicity": "-250 MHz", "circuit.capacitance_ratio": 0.4}


@pytest.fixture(scope="module")
def device():
    values, errors = noisy(CURRENT, 1e-13, 3e-3, 41)
    return fit((BIAS + 20e-6, values + 3e-11, errors))


def test_a_fit_is_drawn_without_its_offsets_and_with_given_errors(device):
    logarithmic = device.plot().axes[1]
    x, y = next(line for line in logarithmic.lines if line.get_label() == "model").get_data()
    assert abs(x[np.argmin(y)]) < 5 and logarithmic.containers[0].has_yerr
    assert not fit((BIAS, noisy(CURRENT, 1e-13, 3e-3, 42)[0])).plot().axes[0].containers[0].has_yerr


def test_only_our_own_figures_get_truetype_fonts(device):
    pdf = io.BytesIO()
    device.plot().savefig(pdf, format="pdf")
    assert b"FontFile2" in pdf.getvalue() and b"/Type3" not in pdf.getvalue()
    assert matplotlib.rcParams["pdf.fonttype"] == matplotlib.rcParamsOrig["pdf.fonttype"]


def test_runs_of_a_fitted_device_are_told_apart_and_a_transmon_has_levels(device):
    steady = qcrsim.run(device, {**TRANSMON, "run.events": 1e5, "run.seed": 1}, db=None)
    page = report.page("runs", [device, steady])
    assert "fit of the current (one junction)" in page and "steady state of a transmon" in page
    assert steady.plot().axes[0].get_xlabel() == "level"
    assert "shot" not in steady.trace().plot().axes[0].get_title()


def test_a_written_scenario_has_plain_numbers(device, tmp_path):
    best = qcrsim.optimize(device, {
        **TRANSMON, "initial.level": 1, "run.kind": "shots", "run.duration": 2e-8, "run.shots": 100,
        "optimize.minimize": "excited_population",
        "optimize.over": {"drive.bias": {"from": 0, "to": "250 uV"}}}, db=None)
    best.write(tmp_path / "best.yaml")
    text = (tmp_path / "best.yaml").read_text()
    assert "level: 1\n" in text and "duration: 2e-08 s\n" in text and " SI" not in text


def test_contours_are_labelled_and_lie_within_the_colour_bar():
    sweep = qcrsim.solve(qcrsim.example("island-qubit"), {
        "sweep.drive.bias": np.linspace(20e-6, 190e-6, 9),
        "sweep.refrigerator.temperature": np.linspace(0.05, 0.2, 8)})
    panel = sweep.plot("excited_population").axes[0]
    scale = panel.collections[0].norm
    assert panel.texts and all(scale.vmin < float(text.get_text()) < scale.vmax
                               for text in panel.texts)


def test_a_resets_report_leads_with_its_answer(qcr):
    rows = qcr("solve", *scenario("transmon-leakage")).stdout.splitlines()
    assert rows[3].split()[0] == "excited_population" and "photons" not in "".join(rows)
    assert "qcr_decay_rate" in "".join(rows[rows.index("At the shot's last instant:"):])


def test_a_volume_is_printed_in_cubic_micrometres(qcr):
    settings = "sweep=null", "drive.bias=150 uV", "heating.volume=0.02 um^3"
    assert "0.02 µm^3" in qcr("solve", *scenario("self-cooling", *settings), "--all").stdout
