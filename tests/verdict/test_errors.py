"""Error bars, and the marks on those that cannot be trusted."""

import numpy as np
import pytest

import qcrsim
from support.program import scenario

pytestmark = pytest.mark.filterwarnings("ignore:.*past the model's limit")


def test_a_share_without_hits_reaches_its_upper_limit(qcr):
    rare = scenario("reset-rare", "run.shots=2000", "run.points=2", "rare.shots=1e4")
    rows = qcr.json("run", *rare)["observables"]
    excited = rows["excited_population"]
    assert excited["sampled"] == 0 and not excited["reliable"]
    assert 1.96 * excited["error"] == pytest.approx(rows["excited_population_upper"]["sampled"])
    assert rows["failure_probability"]["reliable"]
    assert rows["failure_probability"]["exact"] == excited["exact"] < 1e-9
    shown = qcr("show").stdout
    assert "? (0.0 ± 9.4)e-4" in shown and "? marks" in shown
    assert "excited_population,,0," in qcr("export").stdout


def test_a_run_that_has_not_relaxed_marks_its_errors():
    found = qcrsim.run(qcrsim.example("maser"), {"run.events": 2e4}, db=None)
    mean, bins = found["photons_mean"], found.series["photon_distribution"]
    assert mean.sample_error <= mean.error and mean.reliable is False
    assert not bins.reliable.any()
    unseen = bins.sampled == 0
    assert np.ptp(bins.sample_error[unseen & (bins.exact > 1e-9)]) == 0
    assert "error not reliable" in found.plot().axes[0].get_legend_handles_labels()[1]


def test_the_errors_of_high_cumulants_are_their_scatter():
    """The scatter of 150 runs is known to 6%, and to 10% with a fourth cumulant's tails. The bounds
    are four times that: a false alarm once in 2,000."""
    sweep = qcrsim.run(qcrsim.example("reset-dc"), {
        "drive.bias": 180e-6, "run.duration": 1e-9, "run.shots": 4000, "run.points": 2,
        "sweep.run.seed": range(1, 151)}, db=None)
    for name in "electrons_c3", "electrons_c4", "exchanged_c3":
        row = sweep[name]
        assert np.median(row.error) == pytest.approx(row.sampled.std(), rel=0.4), name
        assert row.reliable.mean() > 0.9 and np.ptp(row.sample_error) > 0


def test_the_predicted_error_of_a_high_cumulant_is_that_of_a_poisson_count():
    found = qcrsim.run({"network": {"rates": [[3.0]], "counters": {"n": [[1]]}},
                        "initial.state": 0, "run.kind": "shots", "run.duration": 1,
                        "run.shots": 4000, "run.seed": 1}, db=None)
    variances = {"n_c3": 3 + 18 * 3**2 + 6 * 3**3, "n_c4": 3 + 98 * 3**2 + 216 * 3**3 + 24 * 3**4}
    for name, variance in variances.items():
        assert found[name].error == pytest.approx(np.sqrt(variance / 4000), rel=1e-3)
