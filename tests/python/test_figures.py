import io
import re
from pathlib import Path

import matplotlib
import numpy as np
import pytest
from matplotlib import pyplot

import qcrsim
from qcrsim.glossary import meaning
from support.program import QUICK, ROOT, scenario

matplotlib.use("agg")


@pytest.mark.parametrize("name, settings, labels", [
    ("maser", {"run.events": 1e6}, ["photon number"]),
    ("reset-dc", {"run.shots": 1e3}, ["time (ns)", "bias (µV)"]),
    ("two-barriers", {"run.events": 1e5, "timing.span": "2 ns"}, ["frequency (GHz)"]),
    ("two-barriers", {"run.events": 1e5}, ["counting field $s$"]),
    ("maser-feedback", {"run.events": 2e6, "charge_noise.correlation_time": "1 us"},
     ["power (fW)", "gate (neV)"]),
    ("sweep-current", {"run.events": 1e4}, ["current (nA)"]),
    ("sweep-cooling", {"run.events": 1e3, "sweep.refrigerator.temperature": {
        "from": "50 mK", "to": "200 mK", "points": 7}}, ["temperature (mK)"])])
def test_figures_are_labelled_in_handy_units(name, settings, labels):
    figure = qcrsim.run(qcrsim.example(name), settings, db=None).plot()
    figure.savefig(io.BytesIO(), dpi=30)
    drawn = {text for ax in figure.axes for text in (ax.get_xlabel(), ax.get_ylabel())}
    assert set(labels) <= drawn


def test_a_figure_shows_the_result():
    result = qcrsim.run(qcrsim.example("ramsey"), {"run.shots": 1e3}, db=None)
    ax = result.plot("coherence").axes[0]
    lines = {line.get_label(): line for line in ax.get_lines()}
    assert list(lines["exact"].get_ydata()) == list(result.series["coherence"].exact)
    assert lines["theory"].get_linestyle() == "--" and ax.containers[0].has_yerr
    assert list(result.trace(3).plot().axes[2].get_lines()[0].get_ydata()) \
        == list(result.trace(3)["charge"])


def test_plots_go_into_given_axes_and_a_reset_is_logarithmic():
    result = qcrsim.run(qcrsim.example("reset-dc"), {"run.shots": 1e3}, db=None)
    figure, (left, right) = pyplot.subplots(1, 2)
    assert result.plot(ax=left) is figure and result.plot_shots(range(1, 21), ax=right) is figure
    assert left.get_yscale() == "log" and len(right.get_lines()) == 20 and len(figure.axes) == 2


@pytest.mark.parametrize("name, settings", [
    ("maser", {}), ("maser-timing", {}), ("sweep-cooling", {}),
    ("sweep-cooling", {"sweep.refrigerator.temperature": np.linspace(0.05, 0.2, 7)})])
def test_no_label_is_cut_off(name, settings):
    figure = qcrsim.solve(qcrsim.example(name), settings).plot()
    figure.canvas.draw()
    box = figure.get_tightbbox(figure.canvas.get_renderer())
    assert min(box.x0, box.y0) >= 0 and (box.max <= figure.get_size_inches()).all()


def test_a_counting_run_shows_its_distribution_and_a_smooth_scgf():
    result = qcrsim.run(qcrsim.example("two-barriers"), {"run.events": 1e5}, db=None)
    axes = result.plot().axes
    assert axes[0].get_ylabel() == "probability"
    assert len(axes[2].get_lines()[0].get_xdata()) > 100


def test_a_sweep_over_waveforms_tells_them_apart(qcr):
    pulses = [f"[[0 ns, 0 V], [2 ns, {top} uV], [42 ns, {top} uV], [44 ns, 0 V]]"
              for top in (185, 195)]
    table = qcr("solve", *scenario("reset-dc", f"sweep.drive.bias=[{', '.join(pulses)}]")).stdout
    assert "185" in table and "195" in table and "time_to_10_percent" in table


def test_plot_writes_files(qcr):
    qcr("run", *QUICK, "--set", "sweep.drive.bias=[170 uV, 180 uV]")
    qcr("plot", 1, "--point", 2, "joint_distribution", "-o", "joint.pdf")
    qcr("plot", "--shot", 2, "-o", "shot.svg")
    assert "no observable" in qcr("plot", 1, "nothing", status=2).stderr
    pdf = Path("joint.pdf").read_bytes()
    assert pdf.startswith(b"%PDF") and b"/FontFile2" in pdf and b"/Type3" not in pdf
    assert "<svg" in Path("shot.svg").read_text()


def test_every_observable_of_the_examples_is_explained():
    for name in "maser-counting", "reset-dc", "island-qubit", "self-cooling", "two-barriers", \
            "transmon-leakage", "dot-cooling":
        result = qcrsim.solve(qcrsim.example(name), {"sweep": None, **(
            {"drive.bias": "170 uV"} if name == "self-cooling" else {})})
        assert [key for key in result if not meaning(key)] == []


def test_the_report_is_one_page_in_which_text_stays_text(qcr):
    name = "<script>alert(1)<b onclick=x>.yaml"
    Path(name).write_text(Path(QUICK[0]).read_text())
    qcr("run", name, *QUICK[1:])
    qcr("report")
    page = Path("report.html").read_text()
    assert "&lt;script&gt;alert(1)" in page and "<script" not in page and "<b " not in page
    assert [link[:15] for link in re.findall(r'(?:src|href)="([^"]*)', page)] == ["data:image/png;"]


def test_a_figure_of_the_paper(monkeypatch):
    monkeypatch.syspath_prepend(ROOT / "analysis/paper")
    import island
    ratios = [line.get_ydata() for line in island.expansion().axes[0].get_lines()]
    assert len(ratios) == 3 and all(0.9 < abs(ratio).max() < 1 for ratio in ratios)
