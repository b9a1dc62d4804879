"""What a release has stored opens, replays and resumes.

In tests/data, format-1.sql holds finished runs of commit 49e5445. alias-1.sql holds a run of each
way of sampling by that commit, cut back to how it stands when it has just begun, and alias-1.json
the ends of the traces which that commit gives for them. The files of alias-2 are the same for
commit 3f85077, and those of alias-3 for c775e08. format-2.sql holds runs of the present format.
"""
import json
import sqlite3
from contextlib import closing
from pathlib import Path

import pytest

from support.program import ROOT, query, scenario

DATA = ROOT / "tests/data"


def restore(name):
    with closing(sqlite3.connect("qcrsim.db")) as store:
        store.executescript((DATA / f"{name}.sql").read_text())
    return json.loads((DATA / f"{name}.json").read_text())


def without_new_names(found, expected):
    """JSON may gain names, and must keep those that it had."""
    if isinstance(expected, dict):
        return {name: without_new_names(found[name], value) for name, value in expected.items()}
    if isinstance(expected, list):
        return [without_new_names(*pair) for pair in zip(found, expected, strict=True)]
    return found


def test_a_store_of_format_1_opens_whole(qcr):
    expected = restore("format-1")
    shown = [qcr.json("show", row["run"]) for row in qcr.json("list")]
    assert without_new_names(shown, expected) == expected
    assert qcr("export", 1, "--network").stdout.splitlines()[1] == "0,1,3000000000,1"
    assert query("SELECT count(*) FROM events")[0][0] > 0


@pytest.mark.parametrize("sampler", ["alias-1", "alias-2", "alias-3"])
def test_the_shots_of_an_earlier_sampler_replay(qcr, sampler):
    for trace in restore(sampler):
        events = qcr.json("trace", *trace["arguments"])
        assert len(events) == trace["length"], trace["arguments"]
        for event, expected in zip(events[-4:], trace["last"]):
            assert without_new_names(event, expected) \
                == pytest.approx(expected, rel=1e-9, abs=0), trace["arguments"]


@pytest.mark.parametrize("sampler", ["alias-1", "alias-2", "alias-3"])
def test_a_run_of_an_earlier_sampler_resumes_afresh_and_says_so(qcr, sampler):
    restore(sampler)
    resumed = qcr.json("resume", 1)
    fresh = qcr.json("run", *scenario("reset-dc", "run.shots=64", "run.points=2"))
    assert "sampled afresh" in " ".join(resumed["warnings"]) and resumed["state"] == "finished"
    assert resumed["observables"] == fresh["observables"] and resumed["kernel"] == fresh["kernel"]


def test_an_old_store_is_read_as_it_is_and_migrated_when_written(qcr):
    expected = restore("format-1")
    before = Path("qcrsim.db").read_bytes()
    qcr("merge", "qcrsim.db", "--db", "gathered.db")
    assert Path("qcrsim.db").read_bytes() == before
    new = qcr.json("run", *scenario("reset-dc", "run.shots=2000", "run.points=2"))
    assert query("PRAGMA user_version") == [(2,)] and qcr.json("show") == new
    for db in "qcrsim.db", "gathered.db":
        shown = [qcr.json("show", run + 1, "--db", db) for run in range(len(expected))]
        assert without_new_names(shown, expected) == expected
        assert "reliable" not in json.dumps(shown)


def test_a_store_of_format_2_opens_whole(qcr):
    expected = restore("format-2")
    shown = [qcr.json("show", row["run"]) for row in qcr.json("list")]
    assert without_new_names(shown, expected) == expected
    assert shown[0]["observables"]["excited_population"]["reliable"] is False


def test_a_finished_run_of_the_first_sampler_is_extended_afresh(qcr):
    restore("format-1")
    longer = qcr.json("resume", 1, "--events", "4e4")
    assert longer["events"] == 40000 and "sampled afresh" in " ".join(longer["warnings"])
