"""Compiles the C library with make, and puts it, the program and the scenarios into the package."""
import os
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from setuptools import Distribution, setup
from setuptools.command.build_py import build_py

ROOT = Path(__file__).resolve().parent
HEADER = (ROOT / "include/qcrsim/status.h").read_text(encoding="utf-8")


class BuildWithLibrary(build_py):
    def run(self) -> None:
        super().run()
        package = Path(self.build_lib) / "qcrsim"
        with tempfile.TemporaryDirectory() as build:
            library = f"{build}/libqcrsim.{'dylib' if sys.platform == 'darwin' else 'so'}"
            make = ["make", f"-j{os.cpu_count() or 1}", f"BUILD={build}", library,
                    f"{build}/qcrsim"]
            if subprocess.run(make, cwd=ROOT, env={"CFLAGS": "-O2", **os.environ}).returncode:
                raise SystemExit("The C library did not compile. `scripts/need build` installs "
                                 "what it needs: GSL, SQLite, libyaml, Jansson, NLopt and "
                                 "SuiteSparse.")
            package.mkdir(parents=True, exist_ok=True)
            shutil.copy(library, package)
            shutil.copy(f"{build}/qcrsim", package / "qcrsim-program")
        shutil.copytree(ROOT / "scenarios", package / "scenarios", dirs_exist_ok=True)


class BinaryDistribution(Distribution):
    def has_ext_modules(self) -> bool:
        return True


setup(version=re.findall(r'QCR_VERSION "(.*)"', HEADER)[0],
      cmdclass={"build_py": BuildWithLibrary}, distclass=BinaryDistribution)
