import os
import re
import subprocess
import sys
from pathlib import Path

import pytest

from support.program import PROGRAM, ROOT

CLEAN = {key: value for key, value in os.environ.items()
         if key not in ("PYTHONPATH", "QCRSIM_LIBRARY", "MAKEFLAGS", "MAKELEVEL")}


def shell(command, cwd=".", **variables):
    done = subprocess.run(command, shell=True, cwd=cwd, env={**CLEAN, **variables},
                          capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


@pytest.fixture(scope="module")
def stage(tmp_path_factory):
    folder = tmp_path_factory.mktemp("stage")
    shell(f"make install BUILD={os.path.relpath(Path(PROGRAM).parent, ROOT)} PREFIX=/opt/q "
          f"DESTDIR={folder}", ROOT)
    return folder


def test_the_libraries_export_only_our_names(stage):
    for library in "-D libqcrsim.so", "libqcrsim.a":
        names = re.findall(r"^\w+ [A-Z] ([^.]\S*)", shell(
            f"nm -g --defined-only {library}", stage / "opt/q/lib"), re.M)
        assert "qcr_run" in names and [name for name in names if name[:4] != "qcr_"] == []
    assert (stage / "opt/q/share/man/man1/qcrsim.1").exists()


@pytest.mark.parametrize("link", ["$(pkg-config --libs qcrsim)",
                                  "$(pkg-config --static --libs qcrsim | "
                                  "sed s/-lqcrsim/-l:libqcrsim.a/)"], ids=["shared", "static"])
def test_the_c_example_builds_against_the_installed_library(qcr, stage, link):
    prefix = stage / "opt/q"
    printed = shell(f"cc -std=c11 -Wall -Werror {ROOT}/docs/example.c "
                    f"$(pkg-config --cflags qcrsim) {link} -o example && "
                    f"./example {prefix}/share/qcrsim/scenarios/maser.yaml",
                    PKG_CONFIG_PATH=f"{prefix}/lib/pkgconfig", PKG_CONFIG_SYSROOT_DIR=str(stage),
                    LD_LIBRARY_PATH="" if "static" in link else f"{prefix}/lib")
    assert "exact 967.676" in printed and "agrees" in printed


def test_a_program_finds_the_library_under_a_private_prefix(qcr):
    shell(f"make install BUILD={os.path.relpath(Path(PROGRAM).parent, ROOT)} "
          f"PREFIX={Path.cwd()}/own", ROOT)
    printed = shell(f"cc {ROOT}/docs/example.c $(pkg-config --cflags --libs qcrsim) -o example && "
                    "./example own/share/qcrsim/scenarios/maser.yaml",
                    PKG_CONFIG_PATH="own/lib/pkgconfig", LD_LIBRARY_PATH="")
    assert "agrees" in printed


def test_the_commands_for_macos_use_apples_linker_flags(tmp_path):
    commands = shell(f"make -n SYSTEM=Darwin BREW=/opt/homebrew BUILD={tmp_path} install", ROOT)
    assert "-install_name @rpath/libqcrsim.0.dylib" in commands and "/opt/homebrew/lib" in commands
    assert not re.search(r"-soname|-fopenmp |libqcrsim\.so", commands)


def test_the_tarball_installs_with_pip_from_git_and_as_a_wheel(qcr):
    """pip builds the wheel from a git URL, and installs that: one compilation tests all three."""
    shell(f"make dist DIST={Path.cwd()}", ROOT)
    shell("mkdir source && tar xf qcrsim-*.tar.gz -C source --strip-components 1")
    shell("git init -q && git add . && git -c user.name=t -c user.email=t commit -qm t", "source")
    shell(f"{sys.executable} -m venv --system-site-packages --without-pip env")
    pip = "env/bin/python -m pip -q --disable-pip-version-check"
    shell(f"{pip} wheel --no-index --no-build-isolation --no-deps git+file://{Path.cwd()}/source",
          CFLAGS="-O0")
    shell(f"rm -rf source && {pip} install --no-index --no-deps qcrsim-*-linux_*.whl")
    script = ("import qcrsim; r = qcrsim.run(qcrsim.example('maser'), {'run.events': 2e6}); "
              "print(r.verdict, qcrsim._library.c._name)")
    Path("elsewhere").mkdir()
    verdict, library = shell(f'../env/bin/python -c "{script}"', "elsewhere").split()
    assert verdict == "agrees" and "/env/lib/" in library
    shell("qcrsim example fit-iv > fit.yaml && qcrsim fit fit.yaml && qcrsim plot && qcrsim report",
          "elsewhere", PATH=f"{Path.cwd()}/env/bin:{os.defpath}")
    assert {"run-2.png", "report.html"} <= set(os.listdir("elsewhere"))
