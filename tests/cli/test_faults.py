import json
import os
import resource
import shutil
import sqlite3
import subprocess
import tempfile
from contextlib import closing
from pathlib import Path

import pytest

from support.program import PROGRAM, QUICK, limited, query, scenario


def check_printed_but_not_stored(qcr, done, before, cause):
    assert "not stored" in done.stderr and cause in done.stderr
    assert "current" in json.loads(done.stdout)["observables"]
    assert query("PRAGMA integrity_check") == [("ok",)] and qcr.json("show", 1) == before


def test_a_full_disk_loses_no_run(qcr):
    before = qcr.json("run", *QUICK)
    done = qcr("run", *scenario("maser", "run.events=1e6"), "--json", status=1,
               **limited(resource.RLIMIT_FSIZE, os.path.getsize("qcrsim.db") + 4096))
    check_printed_but_not_stored(qcr, done, before, "disk")
    assert query("SELECT count(*) FROM observables WHERE run > 1") == [(0,)]
    assert [row["state"] for row in qcr.json("list")[1:]] in ([], ["unfinished"])


def test_a_locked_store_loses_no_result(qcr):
    before = qcr.json("run", *QUICK)
    with closing(sqlite3.connect("qcrsim.db")) as other:
        other.execute("BEGIN EXCLUSIVE")
        done = qcr("run", *QUICK, "--json", status=1,
                   env={**os.environ, "QCRSIM_LOCK_SECONDS": "0.05"})
    check_printed_but_not_stored(qcr, done, before, "locked")


def test_a_read_only_store_is_still_read(qcr, monkeypatch):
    """Root may write anything, so it runs a copy of the program as the user `nobody`."""
    with tempfile.TemporaryDirectory() as folder:
        monkeypatch.chdir(folder)
        os.chmod(folder, 0o755)
        before = qcr.json("run", shutil.copy(QUICK[0], "."), *QUICK[1:])
        os.chmod("qcrsim.db", 0o444)
        user = {"executable": shutil.copy(PROGRAM, folder),
                **({"user": "nobody"} if os.geteuid() == 0 else {})}
        done = qcr("run", "island-qubit.yaml", *QUICK[1:], "--json", status=1, **user)
        check_printed_but_not_stored(qcr, done, before, "read-only")
        assert qcr.json("show", 1, **user) == before


def test_a_result_without_a_folder_is_printed_even_when_quiet(qcr):
    assert "current" in qcr("run", *QUICK, "--db", "no/such.db", "--quiet", status=1).stdout


@pytest.mark.parametrize("kind", ["text", "one byte", "other database", "newer store"])
def test_a_file_that_is_not_ours_is_left_alone(qcr, kind):
    if kind == "text":
        Path("qcrsim.db").write_text("A thesis.\n" * 100)
    elif kind == "one byte":
        Path("qcrsim.db").write_text("x")
    elif kind == "other database":
        query("CREATE TABLE runs (distance)")
    else:
        qcr("run", *QUICK)
        query("PRAGMA user_version = 99")
    before = Path("qcrsim.db").read_bytes()
    for command in ["run", *QUICK], ["list"], ["show", 1], ["resume", 1]:
        message = qcr(*command, status=1).stderr
        assert ("newer qcrsim" if kind == "newer store" else "not a qcrsim store") in message
    assert Path("qcrsim.db").read_bytes() == before


@pytest.mark.parametrize("damage, command", [
    ("UPDATE series_values SET position = position + 1000000", ["show", 1]),
    ("UPDATE facts SET point = 9", ["show", 1]),
    ("UPDATE checkpoints SET tally = x'ffffffff01000000'", ["resume", 1, "--events", "1e6"])])
def test_a_damaged_store_is_refused(qcr, damage, command):
    qcr("run", *QUICK)
    query(damage)
    assert "damaged" in qcr(*command, status=1).stderr


def test_eight_processes_share_a_new_store(qcr):
    processes = [qcr.start("run", *QUICK, "--set", f"run.seed={n}", "--json") for n in range(8)]
    results = [json.loads(process.communicate()[0]) for process in processes]
    assert sorted(result["run"] for result in results) == list(range(1, 9))
    assert all(qcr.json("show", result["run"]) == result for result in results)


def test_a_closed_pipe_is_no_fault_and_a_full_one_is(qcr):
    reader, writer = os.pipe()
    os.close(reader)
    assert qcr("run", *QUICK, stdout=writer).stderr == ""
    assert qcr.json("list")[0]["state"] == "finished"
    with open("/dev/full", "w") as full:
        assert "could not be written" in qcr("export", 1, stdout=full, status=1).stderr


def test_text_stays_text(qcr):
    name = "=1+1'); DROP TABLE runs; --\x1b[2J\".yaml"
    Path(name).write_text(Path(QUICK[0]).read_text() + "# '); DROP TABLE runs; --\n")
    shown = qcr("run", name, *QUICK[1:]).stdout + qcr("list").stdout
    assert "\x1b" not in shown and "DROP TABLE" in shown
    assert ",\"'=1+1" in qcr("list", "--csv").stdout
    assert "\x1b" not in qcr("solve", name, "--set", 'circuit.kind="\\e[2J"', status=2).stderr
    assert "\x1b" not in qcr("run", *QUICK, "--db", "no/\x1b[2J.db", status=1).stderr
    assert "\x1b" not in qcr("show", 9, "--db", "\x1b[2J.db", status=2).stderr


@pytest.mark.unsanitized
def test_threads_that_cannot_start_leave_the_work_to_the_others(qcr):
    arguments = [*scenario("maser", "run.events=3e7", "run.replicas=256"), "--threads"]
    crowded = qcr.json("run", *arguments, 256, **limited(resource.RLIMIT_AS, 300 << 20))
    assert crowded["observables"] == qcr.json("run", *arguments, 1)["observables"]


@pytest.mark.unsanitized
@pytest.mark.parametrize("arguments, message", [
    (scenario("maser", "circuit.zeta=1e-7", "environment.decay_rate=1 /s"), "heats without bound"),
    (scenario("island-resonator", "environment.temperature=1e6 K"), "heats without bound"),
    (scenario("island-qubit", "refrigerator.capacitance=1 F"), "limit"),
    (scenario("maser", "run.window=1e-18 s"), "limit"),
    (scenario("maser-turn-on", "run.points=1e5"), "limit"),
    (scenario("sweep-cooling", "sweep.run.seed={from: 1, to: 1e5, points: 1e5}"), "limit"),
    (["/dev/zero"], "larger than the limit"),
    (scenario("reset-dc", "drive.bias={file: /dev/zero}"), "larger than the limit")])
def test_limits_are_met_within_a_gigabyte(qcr, arguments, message):
    done = qcr("run", *arguments, "--threads", 2, status=2, **limited(resource.RLIMIT_AS, 1 << 30))
    assert message in done.stderr and not os.listdir()


@pytest.mark.unsanitized
@pytest.mark.parametrize("name, key, sizes", [("maser", "events", ("1e7", "1e9")),
                                              ("reset-dc", "shots", ("1e4", "1e6"))])
def test_memory_does_not_grow_with_the_run(qcr, name, key, sizes):
    def peak(size):
        script = '"$@" & while grep VmHWM /proc/$!/status; do sleep 0.002; done'
        lines = subprocess.run(["sh", "-c", script, "-", PROGRAM, "run", "--quiet", "--threads",
                                "2", *scenario(name, f"run.{key}={size}")],
                               capture_output=True, text=True).stdout.split()
        return int(lines[-2])

    assert peak(sizes[1]) < min(100_000, peak(sizes[0]) + 30_000)
