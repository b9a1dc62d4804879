"""Calling the program as a user does."""
import json
import os
import resource
import sqlite3
import subprocess
import time
from contextlib import closing
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
PROGRAM = os.environ.get("QCRSIM", str(ROOT / "build/qcrsim"))


def scenario(name, *settings):
    """The arguments for a shipped scenario with some of its keys set."""
    return [str(ROOT / "scenarios" / f"{name}.yaml"), *(w for s in settings for w in ("--set", s))]


QUICK = scenario("island-qubit", "run.events=2e5")


class Program:
    def __init__(self):
        self.started = []

    def __call__(self, *arguments, status=0, **options):
        options = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, **options}
        done = subprocess.run([PROGRAM, *map(str, arguments)], text=True, **options)
        assert done.returncode == status, done.stderr
        return done

    def json(self, *arguments, **options):
        return json.loads(self(*arguments, "--json", **options).stdout)

    def start(self, *arguments, **options):
        process = subprocess.Popen([PROGRAM, *map(str, arguments)], text=True,
                                   stdout=subprocess.PIPE, stderr=subprocess.PIPE, **options)
        self.started.append(process)
        return process


def limited(kind, size):
    """The options that put a limit of the `resource` module on the program."""
    return {"preexec_fn": lambda: resource.setrlimit(kind, (size, size))}


def bits(result):
    """A result without what may differ between two runs of one scenario."""
    return {key: value for key, value in result.items() if key not in ("run", "seconds", "started")}


def query(sql, db="qcrsim.db"):
    with closing(sqlite3.connect(db, timeout=60)) as connection, connection:
        return connection.execute(sql).fetchall()


def wait_for_rows(process, sql):
    """Until a running process has put something into the store."""
    while process.poll() is None:
        try:
            if Path("qcrsim.db").exists() and query(sql):
                return
        except sqlite3.OperationalError:
            pass
        time.sleep(0.005)
    raise AssertionError(f"it ended before: {sql}")
