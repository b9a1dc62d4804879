"""Compiles the C library with make, and puts it, the program and the scenarios into the package."""
import os
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any

from setuptools import Distribution, setup
from setuptools.command.build_py import build_py

ROOT = Path(__file__).resolve().parent
HEADER = (ROOT / "include/qcrsim/status.h").read_text(encoding="utf-8")
LACKING = r"No such file|not found|cannot find -l"


def job_options() -> list[str]:
    """A limit that the user, conda or a batch system has set, or else the cores that we may use."""
    for name in "JOBS", "MAX_JOBS", "CPU_COUNT", "SLURM_CPUS_PER_TASK":
        if os.environ.get(name, "").isdigit():
            return [f"-j{max(int(os.environ[name]), 1)}"]
    if re.search(r"(^|\s)(-?j|--jobs)", os.environ.get("MAKEFLAGS", "")):
        return []
    return [f"-j{len(os.sched_getaffinity(0)) if sys.platform == 'linux' else os.cpu_count()}"]


def explain(errors: str) -> str:
    """The first line that tells what went wrong, and what to do if something is missing."""
    causes = [line for line in errors.splitlines()
              if re.search(rf"error|undefined reference|{LACKING}", line)]
    cause = (causes or errors.splitlines() or ["make failed"])[0].strip()
    if not re.search(LACKING, cause):
        return f"The C library did not build: {cause}"
    remedy = "`conda env update -f environment.yml -p $CONDA_PREFIX` installs all that it needs" \
        if "CONDA_PREFIX" in os.environ else \
        "`scripts/need build` installs all that it needs, and environment.yml does so without root"
    return f"The C library did not build: {cause}\n{remedy}."


def make(*arguments: str) -> None:
    if not shutil.which("make"):
        raise SystemExit(explain("make was not found"))
    done = subprocess.run(["make", *job_options(), *arguments], cwd=ROOT, stderr=subprocess.PIPE,
                          text=True, env={"CFLAGS": "-O2", **os.environ, "LC_ALL": "C"})
    sys.stderr.write(done.stderr)
    if done.returncode:
        raise SystemExit(explain(done.stderr))


class BuildWithLibrary(build_py):
    def run(self) -> None:
        super().run()
        package = Path(self.build_lib) / "qcrsim"
        with tempfile.TemporaryDirectory() as build:
            library = f"{build}/libqcrsim.{'dylib' if sys.platform == 'darwin' else 'so'}"
            make(f"BUILD={build}", library, f"{build}/qcrsim")
            package.mkdir(parents=True, exist_ok=True)
            shutil.copy(library, package)
            shutil.copy(f"{build}/qcrsim", package / "qcrsim-program")
        shutil.copytree(ROOT / "scenarios", package / "scenarios", dirs_exist_ok=True)


class BinaryDistribution(Distribution):
    def has_ext_modules(self) -> bool:
        return True

    def get_command_class(self, command: str) -> Any:
        """The library is called through ctypes, so one wheel serves every version of Python."""
        usual: Any = super().get_command_class(command)
        if command != "bdist_wheel":
            return usual
        return type(command, (usual,),
                    {"get_tag": lambda own: ("py3", "none", usual.get_tag(own)[2])})


setup(version=re.findall(r'QCR_VERSION "(.*)"', HEADER)[0], distclass=BinaryDistribution,
      cmdclass={"build_py": BuildWithLibrary})
