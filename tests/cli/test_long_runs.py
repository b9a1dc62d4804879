import json
import os
import signal
import subprocess
from pathlib import Path

import pytest

from support.program import PROGRAM, QUICK, bits, query, scenario, wait_for_rows

STEADY = scenario("maser", "run.events=4e8")
SHOTS = scenario("reset-dc", "run.shots=4e5", "run.points=5")
SWEEP = [*scenario("sweep-maser", "run.events=2e7"), "--threads", "1"]
PRECISE = scenario("island-qubit", "run.precision=0.003", "run.events=1e10")


@pytest.mark.parametrize("arguments, sign, after", [
    (STEADY, signal.SIGINT, "runs"), (SHOTS, signal.SIGTERM, "runs"),
    (PRECISE, signal.SIGTERM, "runs"), (STEADY, signal.SIGKILL, "runs"),
    (SWEEP, signal.SIGINT, "points"), (SWEEP, signal.SIGKILL, "points")])
def test_a_stopped_run_resumes_to_the_same_bits(qcr, arguments, sign, after):
    process = qcr.start("run", *arguments, "--threads", 1)
    wait_for_rows(process, f"SELECT 1 FROM {after}")
    process.send_signal(sign)
    process.communicate()
    assert process.returncode == (-sign if sign == signal.SIGKILL else 130)
    assert qcr.json("list")[0]["state"] == "unfinished" and "unfinished" in qcr("show", 1).stdout
    resumed = qcr.json("resume", 1)
    assert bits(resumed) == bits(qcr.json("run", *arguments[:-2 if arguments is SWEEP else None]))
    assert qcr.json("show", 1) == resumed


@pytest.mark.unsanitized
def test_a_killed_run_keeps_its_checkpoint(qcr):
    process = qcr.start("run", *scenario("maser", "run.events=1e12"), "--threads", 1)
    wait_for_rows(process, "SELECT 1 FROM checkpoints")
    process.kill()
    process.communicate()
    replicas = query("SELECT count(*), max(done) FROM checkpoints")[0]
    process = qcr.start("resume", 1, "--json")
    wait_for_rows(process, f"SELECT 1 FROM checkpoints WHERE done > {replicas[1]}")
    process.terminate()
    result = json.loads(process.communicate()[0])
    assert process.returncode == 130 and result["events"] > 8 * replicas[0] * replicas[1] / 2
    assert result["state"] == "unfinished" and result["verdict"] == "agrees"


def test_a_finished_run_can_be_extended(qcr):
    short = qcr.json("run", *scenario("reset-dc", "run.shots=2000"))
    assert qcr.json("resume", 1) == short
    longer = qcr.json("resume", 1, "--shots", 5000)
    fresh = qcr.json("run", *scenario("reset-dc", "run.shots=5000"))
    assert longer["events"] == fresh["events"] and qcr.json("show", 1) == longer
    assert longer["series"]["excited_population"] == fresh["series"]["excited_population"]
    assert qcr.json("trace", 1, "--shot", 5000) == qcr.json("trace", 2, "--shot", 5000)
    assert "already longer" in qcr("resume", 1, "--shots", 3000, status=2).stderr
    assert qcr.json("show", 1) == longer
    qcr("run", *QUICK)
    assert qcr.json("resume", 3, "--events", "1e6")["events"] == 1000000


@pytest.mark.parametrize("arguments", [
    [*QUICK, "--set", "sweep.drive.bias=[170 uV, 180 uV]"],
    scenario("reset-dc", "run.shots=3000", "rare.failure=yes", "rare.shots=1000")])
def test_shards_merge_to_the_same_bits(qcr, arguments):
    for shard in 1, 2, 3:
        qcr("run", *arguments, "--shard", f"{shard}/3", "--db", f"{shard}.db")
    merged = qcr.json("merge", "3.db", "1.db", "2.db")
    assert bits(merged) == bits(qcr.json("run", *arguments)) and merged["state"] == "finished"


def test_merge_refuses_what_does_not_add_up(qcr):
    for shard, db in ("1/3", "a"), ("3/3", "b"), ("3/3", "c"):
        qcr("run", *QUICK, "--shard", shard, "--db", db)
    qcr("run", *QUICK, "--set", "run.seed=2", "--shard", "2/3", "--db", "d")
    for parts, message in ("ab", "missing: shard 2/3"), ("abc", "3/3 is given twice"), \
            ("aa", "given twice"), ("abd", "another scenario"):
        assert message in qcr("merge", *parts, status=2).stderr
    assert not Path("qcrsim.db").exists()


def test_merge_gathers_whole_runs(qcr):
    results = [qcr.json("run", *QUICK, "--set", f"run.seed={n}", "--db", n) for n in (1, 2)]
    qcr("merge", 1, 2)
    assert [qcr.json("show", n) for n in (1, 2)] == [results[0], {**results[1], "run": 2}]
    assert qcr.json("resume", 2, "--events", "4e5")["events"] == 400000


@pytest.mark.mpi
@pytest.mark.parametrize("arguments", [
    scenario("maser", "run.events=2e7"), scenario("dot-cooling", "run.seed=null"),
    scenario("sweep-current", "run.events=1e5"), scenario("reset-rare", "run.shots=2000")])
def test_two_ranks_give_the_bits_of_one(qcr, arguments):
    mpirun = ["mpirun", "-n", "2", "--oversubscribe", "--mca", "btl", "self,vader",
              *(["--allow-run-as-root"] if os.geteuid() == 0 else [])]
    done = subprocess.run([*mpirun, f"{PROGRAM}-mpi", "run", *arguments, "--json"],
                          capture_output=True, text=True, check=True)
    shared = json.loads(done.stdout)
    assert len(qcr.json("list")) == 1 and qcr.json("show", 1) == shared
    assert bits(shared) == bits(qcr.json("run", *arguments, "--set", f"run.seed={shared['seed']}"))
