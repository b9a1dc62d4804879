import json
import os
import signal
import sqlite3
from contextlib import closing

import pytest

from support.program import QUICK, bits, query, scenario, wait_for_rows

STEADY = scenario("maser", "run.events=4e8")
ENDLESS = [*scenario("maser", "run.events=1e12"), "--threads", "1"]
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


def test_last_is_the_newest_run_and_the_default(qcr):
    results = [qcr.json("run", *QUICK, "--set", f"run.seed={n}") for n in (1, 2)]
    assert qcr.json("show") == qcr.json("show", "last") == qcr.json("resume") == results[1]
    for command in "trace", "export":
        assert qcr(command).stdout == qcr(command, 2).stdout != qcr(command, 1).stdout


def test_a_long_run_does_not_start_without_its_store(qcr):
    done = qcr("run", *ENDLESS, "--db", "nodir/x.db", status=1, timeout=600)
    assert "nothing was sampled" in done.stderr and done.stdout == ""


def test_a_save_that_fails_is_reported_at_once_and_made_up_for(qcr):
    process = qcr.start("run", *ENDLESS)
    wait_for_rows(process, "SELECT 1 FROM runs")
    with closing(sqlite3.connect("qcrsim.db", timeout=60)) as other:
        other.execute("BEGIN EXCLUSIVE")
        assert "goes on unsaved" in process.stderr.readline()
    assert "written again" in process.stderr.readline()
    assert query("SELECT count(*) FROM checkpoints")[0][0] > 0


def test_an_idle_reader_holds_up_neither_the_sampling_nor_a_signal(qcr):
    """The lock's timeout is a day, so a run that waited for it would not end."""
    qcr("run", *QUICK)
    with closing(sqlite3.connect("qcrsim.db")) as reader:
        cursor = reader.execute("SELECT * FROM facts")
        cursor.fetchone()
        process = qcr.start("run", *ENDLESS, "--json",
                            env={**os.environ, "QCRSIM_LOCK_SECONDS": "86400"})
        assert "goes on unsaved" in process.stderr.readline()
        process.terminate()
        printed, message = process.communicate(timeout=600)
    assert "not stored" in message and "observables" in json.loads(printed)


def test_a_live_run_is_told_from_a_dead_one_and_cannot_be_resumed(qcr):
    process = qcr.start("run", *ENDLESS)
    wait_for_rows(process, "SELECT 1 FROM runs")
    assert qcr.json("list")[0]["process"] == "running"
    assert "another process" in qcr("resume", 1, status=1, timeout=600).stderr
    process.kill()
    process.communicate()
    assert qcr.json("list")[0]["process"] == "stopped"


def test_a_run_never_overwrites_what_another_process_has_saved(qcr):
    """Without the file of its claim, as on a file system that has no locks of that kind."""
    slower = qcr.start("run", *scenario("maser", "run.events=6e8"), "--threads", 1)
    wait_for_rows(slower, "SELECT 1 FROM runs")
    slower.send_signal(signal.SIGSTOP)
    os.remove("qcrsim.db-run-1")
    finished = qcr.json("resume", 1, "--events", "7e8")
    slower.terminate()
    slower.send_signal(signal.SIGCONT)
    assert "another process" in slower.communicate()[1]
    assert qcr.json("show", 1) == finished and finished["state"] == "finished"


@pytest.mark.unsanitized
def test_too_many_stored_shots_keep_the_result(qcr):
    result = qcr.json("run", *scenario("ring-down", "run.shots=2e5", "run.stored_shots=2e5",
                                       "run.points=2"), "--db", "qcrsim.db")
    (shots, events), = query("SELECT max(shot), count(*) FROM events")
    assert f"first {shots} shots" in " ".join(result["warnings"]) and 4e6 < events <= 5e6
    assert "sampled" in result["observables"]["photons_mean"]


@pytest.mark.unsanitized
def test_checkpoints_do_not_swell_with_the_output_points(qcr):
    qcr("run", *scenario("reset-dc", "run.points=5001", "run.shots=1e5"))
    assert query("SELECT total(length(tally)) FROM checkpoints")[0][0] < 4e6
    assert qcr.json("resume", "--shots", "2e5")["method"]["shots"] == 2e5
