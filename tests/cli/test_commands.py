import csv
import io
import math
import os
import pty
from pathlib import Path

import pytest

from support.program import QUICK, ROOT, bits, query, scenario


def rows(text):
    return list(csv.DictReader(io.StringIO(text)))


def test_a_run_is_printed_stored_and_shown_again(qcr):
    printed = qcr("run", *scenario("maser", "run.events=5e6")).stdout
    for part in "photons_mean", "967.676", " ± ", "fW", "█", "Verdict: agrees", "Stored as run 1":
        assert part in printed
    assert qcr("show", 1).stdout == printed
    assert qcr.json("run", *QUICK) == qcr.json("show", 2)
    assert [(row["run"], row["state"]) for row in qcr.json("list")] == [(1, "finished"),
                                                                        (2, "finished")]
    assert query("SELECT value, unit FROM facts WHERE run = 1 AND name = 'circuit.frequency'") \
        == [(4.67e9, "Hz")]
    assert query("SELECT scenario_text FROM runs")[0][0] == Path(scenario("maser")[0]).read_text()
    assert query("PRAGMA journal_mode") == [("delete",)]


def test_solve_stores_only_when_asked(qcr):
    result = qcr.json("solve", *QUICK)
    assert "verdict" not in result and "sampled" not in result["observables"]["current"]
    assert not os.listdir()
    assert qcr.json("solve", *QUICK, "--db", "solved.db")["run"] == 1


def test_a_drawn_seed_is_recorded(qcr):
    first, second = (qcr.json("run", *QUICK, "--set", "run.seed=null") for _ in range(2))
    assert first["seed"] != second["seed"]
    assert bits(qcr.json("run", *QUICK, "--set", f"run.seed={first['seed']}")) == bits(first)


def test_a_wrong_rate_exits_with_3(qcr):
    wrong = scenario("maser", "run.events=1e7", "selftest.jump=line_loss", "selftest.factor=1.01")
    assert "Verdict: disagrees" in qcr("run", *wrong, status=3).stdout


@pytest.mark.parametrize("arguments, message", [
    (["run", "nothing.yaml"], "nothing.yaml: No such file"),
    (["run", *QUICK, "--set", "drive.bias=180"], "drive.bias: cannot use '180': it lacks a unit"),
    (["run", *QUICK, "--set", "sweep.refrigerator.dynes=[-1, -2]"], "out of range"),
    (["run", *QUICK, "--threads", "0"], "whole number"),
    (["run", *QUICK, "--shot", "1"], "does not go with run"),
    (["run", *QUICK, "--db"], "needs a value"),
    (["run"], "usage"), (["walk"], "unknown command"), (["show", "1"], "no such store"),
])
def test_bad_input_gets_one_message_and_writes_nothing(qcr, arguments, message):
    done = qcr(*arguments, status=2)
    assert message in done.stderr and done.stderr.count("\n") == 1
    assert done.stdout == "" and not os.listdir()


def test_every_command_has_help_and_is_in_the_manual(qcr):
    assert qcr("--version").stdout.startswith("qcrsim 0.")
    manuals = [(ROOT / "docs" / name).read_text().replace("\\-", "-")
               for name in ("commands.md", "qcrsim.1")]
    for line in qcr("--help").stdout.split("\n\n")[2].splitlines():
        words = qcr(line.split()[0], "--help").stdout.split()
        for word in [line.split()[0], *(word for word in words if word[2:].isalpha()
                                        and word.startswith("--"))]:
            assert all(word in manual for manual in manuals), word


def test_export_gives_every_digit(qcr):
    result = qcr.json("run", *QUICK)
    current = next(row for row in rows(qcr("export", 1).stdout) if row["observable"] == "current")
    assert float(current["sampled"]) == result["observables"]["current"]["sampled"]
    charges = rows(qcr("export", 1, "--series", "charge_distribution").stdout)
    assert [float(row["exact"]) for row in charges] \
        == result["series"]["charge_distribution"]["exact"]
    assert "photon_distribution" in qcr("export", 1, "--series", "nothing", status=2).stderr


def test_an_exported_network_runs_again(qcr):
    device = qcr.json("run", *QUICK)["observables"]
    Path("jumps.csv").write_text(qcr("export", 1, "--network").stdout)
    Path("own.yaml").write_text("network: {jumps: jumps.csv}\nrun: {events: 1e6, seed: 1}\n")
    own = qcr.json("run", "own.yaml")
    levels = [float(row["level"]) for row in rows(qcr("export", 1, "--states").stdout)]
    assert own["verdict"] == "agrees"
    assert math.isclose(own["observables"]["electrons_fano"]["exact"],
                        device["current_fano"]["exact"], rel_tol=1e-9)
    assert math.isclose(sum(map(math.prod, zip(levels, own["series"]["state_distribution"]
                                               ["exact"]))), device["photons_mean"]["exact"])


def test_a_sweep_exports_a_row_for_each_point(qcr):
    done = qcr("run", *QUICK, "--set", "sweep.refrigerator.dynes=[1e-5, 7]", "--set",
               "sweep.drive.bias={from: 1 uV, to: 100 uV, points: 3, scale: log}", status=1)
    assert "3 of 6 points failed" in done.stderr
    table = rows(qcr("export", 1).stdout)
    assert [float(row["drive.bias"]) for row in table[:3]] == pytest.approx([1e-6, 1e-5, 1e-4])
    assert [bool(row["current_sampled"]) for row in table] == [True] * 3 + [False] * 3
    assert "out of range" in table[4]["failure"]
    assert "current" in qcr("show", 1, "--point", 2).stdout


def test_named_shots_failed_and_replay_without_their_files(qcr):
    for name in "reset-waveform.yaml", "pulse.csv":
        Path(name).write_text((ROOT / "scenarios" / name).read_text())
    result = qcr.json("run", "reset-waveform.yaml", "--set", "run.shots=2000")
    os.remove("pulse.csv")
    for shot in result["method"]["failed_shots"].split(", ")[:2]:
        assert qcr.json("trace", 1, "--shot", shot)[-1]["level"] == 1
    assert query("SELECT count(DISTINCT shot) FROM events") == [(10,)]
    assert query("SELECT time, kind FROM events WHERE shot = 7 ORDER BY position") \
        == [(float(row["time"]), row["kind"])
            for row in rows(qcr("trace", 1, "--shot", 7, "--csv").stdout)]
    assert "time (ns)" in qcr("trace", 1).stdout
    assert "1 to 2000" in qcr("trace", 1, "--shot", 2001, status=2).stderr


@pytest.mark.parametrize("name, settings", [
    ("maser", []), ("maser-counting", ["counting.distributions=no"]), ("two-barriers", [])])
def test_a_steady_run_gives_a_stretch(qcr, name, settings):
    qcr("run", *scenario(name, "run.events=4e6", *settings))
    events = qcr.json("trace", 1, "--shot", 2, "--events", 50)
    times = [event["time"] for event in events]
    assert len(events) == 51 and times == sorted(set(times))
    for before, event in zip(events, events[1:]):
        assert abs(event.get("charge", 0) - before.get("charge", 0)) == ("junction" in event)


def test_a_terminal_gets_a_progress_bar(qcr):
    screen, terminal = pty.openpty()
    qcr("run", *scenario("sweep-maser", "run.events=5e7"), "--threads", 1, stderr=terminal)
    os.close(terminal)
    assert "left" in os.read(screen, 65536).decode()


def test_validate_works_from_any_folder(qcr):
    claims = qcr.json("validate")
    assert len(claims) >= 20
    assert all((claim["status"] == "differs") == ("reason" in claim) for claim in claims)
    manual = (ROOT / "docs/validation.md").read_text()
    assert all(claim["claim"] in manual for claim in claims)


@pytest.mark.parametrize("path", sorted((ROOT / "scenarios").glob("*.yaml")), ids=lambda p: p.stem)
def test_every_shipped_scenario_runs(qcr, path):
    """Each has a false-alarm rate under 1 in 1,000. The long ones are cut short."""
    text = path.read_text()
    settings = ["run.events=1e7"] if "3e9" in text else \
        ["run.shots=2000"] if "kind: shots" in text else []
    if "feedback" in path.stem:
        settings += ["charge_noise.correlation_time=3 us"]
    command = next((word for word in ("fit", "optimize") if f"\n{word}:" in text), "run")
    done = qcr(command, *scenario(path.stem, *settings))
    if command == "fit":
        assert "the model describes the data" in done.stdout and done.stderr == ""
        return
    assert ("Verdict: inconclusive" if "3e9" in text else "Verdict: agrees") in done.stdout
    assert done.stderr == "" or path.stem == "reset-rare"


def test_an_example_is_printed_with_its_tables(qcr):
    assert {row["example"] for row in qcr.json("example")} \
        >= {path.stem for path in (ROOT / "scenarios").glob("*.yaml")}
    Path("own.yaml").write_text(qcr("example", "reset-waveform").stdout)
    assert qcr.json("solve", "own.yaml")["observables"] \
        == qcr.json("solve", *scenario("reset-waveform"))["observables"]
    assert "lists them" in qcr("example", "masr", status=2).stderr


def test_a_path_that_is_set_is_sought_here_and_then_beside_the_scenario(qcr):
    arguments = scenario("reset-waveform", "drive.bias=pulse.csv", "run.points=2")
    beside = qcr.json("solve", *arguments)["observables"]["excited_population"]["exact"]
    Path("pulse.csv").write_text("time (ns),bias (uV)\n-5,0\n10,1\n")
    here = qcr.json("solve", *arguments)["observables"]["excited_population"]["exact"]
    assert beside < 0.5 and here > 0.99


@pytest.mark.parametrize("rows, doubt", [("0,0\n1e-9,0.18", "0.18 V"),
                                         ("1,0\n2,180e-6\n3,0", "outside the shot")])
def test_an_implausible_waveform_is_doubted_before_the_work_starts(qcr, rows, doubt):
    Path("wave.csv").write_text(f"time (s),bias (V)\n{rows}\n")
    process = qcr.start("run", *scenario("reset-dc", "drive.bias=wave.csv", "run.shots=1e12"))
    assert doubt in process.stderr.readline().replace("180 mV", "0.18 V") and process.poll() is None
