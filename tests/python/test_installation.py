import os
import re
import subprocess
import sys
from pathlib import Path

import pytest

from support.program import PROGRAM, ROOT, query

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


@pytest.mark.parametrize("link", ["$($CONFIG --libs)",
                                  "$($CONFIG --static --libs | sed s/-lqcrsim/-l:libqcrsim.a/)"],
                         ids=["shared", "static"])
def test_the_c_example_builds_against_the_installed_library(qcr, stage, link):
    prefix = stage / "opt/q"
    printed = shell(f"cc -std=c11 -Wall -Werror {ROOT}/docs/example.c "
                    f"$($CONFIG --cflags) {link} -o example && "
                    f"./example {prefix}/share/qcrsim/scenarios/maser.yaml",
                    PKG_CONFIG_PATH=f"{prefix}/lib/pkgconfig",
                    CONFIG=f"pkg-config --define-variable=prefix={prefix} qcrsim",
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
    commands = shell(f"make -n SYSTEM=Darwin BREW=/opt/homebrew BUILD={tmp_path} install", ROOT,
                     CONDA_PREFIX="")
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


def test_the_recipe_has_the_programs_version(qcr):
    version = qcr("--version").stdout.split()[1]
    assert f"version: {version}\n" in (ROOT / "conda/recipe.yaml").read_text()


def test_in_conda_what_is_missing_comes_from_conda_forge(tmp_path):
    (tmp_path / "conda-meta").mkdir()
    for package in "gsl-2.8-h0", "make-4.4-h0", "yaml-cpp-0.8-h0":
        (tmp_path / f"conda-meta/{package}.json").touch()
    asked = shell("scripts/need build", ROOT, CONDA_PREFIX=str(tmp_path), CONDA_DEFAULT_ENV="own",
                  MAMBA_EXE="echo").splitlines()[-1].split()
    assert {"install", "conda-forge", "nlopt", "yaml"} <= set(asked)
    assert not {"gsl", "make", "numpy", "sudo"} & set(asked)


@pytest.mark.parametrize("flags, cause, advises", [("-include absent.h", "absent.h", True),
                                                   ("-fno-such-flag", "-fno-such-flag", False)])
def test_a_failed_build_names_its_cause(tmp_path, flags, cause, advises):
    done = subprocess.run([sys.executable, "setup.py", "-q", "build_py", "-d", tmp_path], cwd=ROOT,
                          env={**CLEAN, "CFLAGS": flags}, capture_output=True, text=True)
    last = done.stderr.partition("The C library did not build")[2]
    assert done.returncode and cause in last and ("environment.yml" in last) == advises


def test_a_library_that_cannot_be_loaded_gives_one_sentence(tmp_path):
    (tmp_path / "broken.so").write_text("no library")
    script = "import sys, _qcrsim_command; sys.exit(_qcrsim_command.main())"
    done = subprocess.run([sys.executable, "-B", "-c", script], capture_output=True, text=True,
                          env={**os.environ, "QCRSIM_LIBRARY": str(tmp_path / "broken.so")})
    assert done.returncode == 1 and done.stderr.count("\n") == 1
    assert "broken.so cannot be loaded" in done.stderr


@pytest.mark.parametrize("number, store", [(0, "maser.db"), (1, "part-1.db")])
def test_a_requeued_slurm_script_continues_its_run(qcr, number, store):
    """`srun` is a stand-in that starts one task, if it is told the number of cores."""
    text = (ROOT / "docs/clusters.md").read_text(encoding="utf-8")
    script = re.findall(r"#!/bin/sh\n.*?(?=```)", text, re.S)[number]
    Path("build").mkdir()
    for name in "qcrsim", "qcrsim-mpi":
        Path("build", name).symlink_to(PROGRAM)
    Path("build/srun").write_text('#!/bin/sh\n[ "$1" = --cpus-per-task=2 ] && shift && exec "$@"\n')
    Path("build/srun").chmod(0o755)
    Path("maser.yaml").write_text((ROOT / "scenarios/maser.yaml").read_text(encoding="utf-8"))
    for _ in range(2):
        shell(script, PATH=f"build:{os.environ['PATH']}", SLURM_CPUS_PER_TASK="2",
              SLURM_ARRAY_TASK_ID="1")
    assert query("SELECT run FROM runs", store) == [(1,)]
