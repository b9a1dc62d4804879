import json
import os
import resource
import shutil
import subprocess
from pathlib import Path

import pytest

from support.program import PROGRAM, QUICK, bits, limited, scenario, wait_for_rows

MPIRUN = ["mpirun", "--oversubscribe", "--mca", "btl", "self,vader",
          *(["--allow-run-as-root"] if os.geteuid() == 0 else [])]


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


def test_a_requeued_shard_is_continued(qcr):
    arguments = scenario("maser", "run.events=4e8")
    process = qcr.start("run", *arguments, "--shard", "1/2", "--threads", 1)
    wait_for_rows(process, "SELECT 1 FROM runs")
    process.terminate()
    process.communicate()
    for _ in "unfinished", "finished":
        qcr("run", *arguments, "--shard", "1/2")
        assert [row["state"] for row in qcr.json("list")] == ["shard 1/2"]
    qcr("run", *arguments, "--shard", "2/2", "--db", "2.db")
    merged = qcr.json("merge", "qcrsim.db", "2.db", "--db", "all.db")
    assert bits(merged) == bits(qcr.json("run", *arguments, "--db", "all.db"))


def test_merge_takes_more_parts_than_files_can_be_open(qcr):
    arguments = scenario("two-barriers", "run.events=1e5", "run.replicas=40")
    for shard in range(1, 41):
        qcr("run", *arguments, "--shard", f"{shard}/40", "--db", shard)
    merged = qcr.json("merge", *range(1, 41), **limited(resource.RLIMIT_NOFILE, 20))
    assert bits(merged) == bits(qcr.json("run", *arguments))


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
    done = subprocess.run([*MPIRUN, "-n", "2", f"{PROGRAM}-mpi", "run", *arguments, "--json"],
                          capture_output=True, text=True, check=True)
    shared = json.loads(done.stdout)
    assert len(qcr.json("list")) == 1 and qcr.json("show", 1) == shared
    assert bits(shared) == bits(qcr.json("run", *arguments, "--set", f"run.seed={shared['seed']}"))


@pytest.mark.mpi
@pytest.mark.parametrize("command, fault, message", [
    ("run", "missing", "rank 1: s.yaml"), ("run", "different", "another copy"),
    ("resume", "missing", "rank 1: qcrsim.db")])
def test_ranks_that_see_other_files_stop_and_say_so(qcr, command, fault, message):
    for folder in "ab":
        Path(folder).mkdir()
    shutil.copy(QUICK[0], "a/s.yaml")
    if fault == "different":
        Path("b/s.yaml").write_text(Path(QUICK[0]).read_text().replace("15 fF", "16 fF"))
    qcr("run", *QUICK, "--db", "a/qcrsim.db")
    rank = [f"{PROGRAM}-mpi", command, "s.yaml" if command == "run" else "1"]
    done = subprocess.run([*MPIRUN, "-n", "1", "-wdir", Path("a").resolve(), *rank, ":",
                           "-n", "1", "-wdir", Path("b").resolve(), *rank],
                          capture_output=True, text=True, timeout=600)
    assert done.returncode != 0 and message in done.stderr
    assert len(qcr.json("list", "--db", "a/qcrsim.db")) == 1
