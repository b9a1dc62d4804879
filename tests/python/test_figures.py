import io
import re
import subprocess
import sys
from pathlib import Path

import matplotlib
import pytest

import qcrsim
from support.program import QUICK, ROOT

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


def module(*arguments, status=0):
    done = subprocess.run([sys.executable, "-m", "qcrsim", *arguments], capture_output=True)
    assert done.returncode == status, done.stderr


def test_plot_writes_files(qcr):
    qcr("run", *QUICK)
    module("plot", "1", "joint_distribution", "-o", "joint.pdf")
    module("plot", "1", "--shot", "2", "-o", "shot.svg")
    module("plot", "1", "nothing", status=2)
    assert Path("joint.pdf").read_bytes().startswith(b"%PDF")
    assert "<svg" in Path("shot.svg").read_text()


def test_the_report_is_one_page_in_which_text_stays_text(qcr):
    name = "<script>alert(1)<b onclick=x>.yaml"
    Path(name).write_text(Path(QUICK[0]).read_text())
    qcr("run", name, *QUICK[1:])
    module("report")
    page = Path("report.html").read_text()
    assert "&lt;script&gt;alert(1)" in page and "<script" not in page and "<b " not in page
    assert [link[:15] for link in re.findall(r'(?:src|href)="([^"]*)', page)] == ["data:image/png;"]


def test_a_figure_of_the_paper(monkeypatch):
    monkeypatch.syspath_prepend(ROOT / "analysis/paper")
    import island
    ratios = [line.get_ydata() for line in island.expansion().axes[0].get_lines()]
    assert len(ratios) == 3 and all(0.9 < abs(ratio).max() < 1 for ratio in ratios)
