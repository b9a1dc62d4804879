"""Files that the commands write, and names that a user chooses."""

import json
import os
import resource
import shutil
import signal
import time
from pathlib import Path

import pytest

from support.program import QUICK, ROOT, limited, scenario

FIT = ("fit", "iv.csv", "--junctions", 2)


@pytest.fixture
def folder(qcr):
    """With a store, another store and a table."""
    shutil.copy(ROOT / "scenarios/synthetic-iv.csv", "iv.csv")
    shutil.copy(QUICK[0], "own.yaml")
    for db in "qcrsim.db", "other.db":
        qcr("run", "own.yaml", *QUICK[1:], "--db", db)
    os.symlink("other.db", "link.png")
    return {name: Path(name).read_bytes() for name in ("other.db", "iv.csv", "own.yaml")}


def test_no_output_replaces_a_store_or_an_input(qcr, folder):
    for target in "other.db", "qcrsim.db", "iv.csv":
        assert "was not written" in qcr(*FIT, "--write", target, status=1).stderr
    for target in "other.db", "qcrsim.db", "iv.csv", "own.yaml":
        assert "was not written" in qcr("report", "-o", target, status=1).stderr
    assert "store" in qcr("plot", 1, "-o", "link.png", status=1).stderr
    assert {name: Path(name).read_bytes() for name in folder} == folder
    assert len(qcr.json("list")) == 4


def test_a_write_that_fails_leaves_the_old_file_and_no_other(qcr, folder):
    Path("device.yaml").write_text("old")
    before = set(os.listdir())
    done = qcr(*FIT, "--db", "/dev/null/none.db", "--write", "device.yaml", status=1,
               **limited(resource.RLIMIT_FSIZE, 100))
    assert "device.yaml was not written" in done.stderr
    assert Path("device.yaml").read_text() == "old" and set(os.listdir()) == before


def test_a_write_keeps_a_link_and_permissions_and_serves_a_pipe(qcr, folder):
    Path("device.yaml").touch(0o600)
    os.symlink("device.yaml", "link.yaml")
    qcr(*FIT, "--write", "link.yaml")
    assert Path("link.yaml").is_symlink() and os.stat("device.yaml").st_mode & 0o777 == 0o600
    assert "tunnel_resistance" in Path("device.yaml").read_text()
    assert "tunnel_resistance" in qcr(*FIT, "--quiet", "--write", "/dev/stdout").stdout


def test_a_run_that_was_not_stored_is_not_said_to_be(qcr):
    qcr("run", *QUICK)
    done = qcr("run", *scenario("maser", "run.events=1e6"), status=1,
               **limited(resource.RLIMIT_FSIZE, os.path.getsize("qcrsim.db") + 16384))
    assert "photons_mean" in done.stdout and "Stored as" not in done.stdout


def test_plot_and_report_take_the_options_of_every_command(qcr):
    qcr("run", *QUICK)
    assert qcr("plot", "--quiet", "--threads", 1).stdout == "" and Path("run-1.png").exists()
    assert qcr.json("report", "--dpi", 50) == {"output": "report.html"}
    assert qcr("report", "--version").stdout == qcr("--version").stdout


@pytest.mark.parametrize("delay", [0.1, 0.2, 0.35])
def test_an_interrupted_solve_says_so(qcr, delay):
    process = qcr.start("solve", *scenario("maser-turn-on"), "--json")
    time.sleep(delay)
    process.send_signal(signal.SIGINT)
    assert process.wait() in (130, -signal.SIGINT)


@pytest.mark.parametrize("run", ["{window: 1 us, events: 1e5, seed: 1}",
                                 "{kind: shots, duration: 1 us, shots: 2000, seed: 1}"])
def test_a_counter_may_have_one_of_our_names(qcr, run):
    Path("jumps.csv").write_text("from,to,rate,state,state_count,error\n"
                                 "0,1,1e8,1,2,0\n1,0,1e8,0,0,1\n")
    Path("net.yaml").write_text("network: {jumps: jumps.csv}\ninitial: {state: 0}\n"
                                f"counting: {{distributions: yes}}\nrun: {run}\n")
    found = qcr.json("run", "net.yaml")
    assert found["series"]["state_distribution"]["x"] == [0, 1]
    for name, mean in ("state_count_count", 50), ("state_count", 100), ("error", 50):
        counts = found["series"][f"{name}_distribution"]
        assert sum(x * (p or 0) for x, p in zip(counts["x"], counts["exact"])) \
            == pytest.approx(mean, rel=0.01)
    assert "state_count_count_distribution" in json.dumps(found["notes"])
    assert qcr("export", "--series", "error_distribution").stdout.startswith("error_count,sampled,")
