"""Builds a wheel that carries the libraries which qcrsim needs, and their licences.

Usage: build_wheel.py DIST TOOLS. auditwheel is installed into the folder TOOLS if it is missing.
"""
import json
import os
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
TOOLS = ["auditwheel", "patchelf"]


def run(*command: str | Path) -> str:
    """Its output. All that it wrote is shown if it fails."""
    done = subprocess.run(command, capture_output=True, text=True, cwd=ROOT)
    if done.returncode:
        raise SystemExit(f"{done.stdout}{done.stderr}\n{' '.join(map(str, command))} failed.")
    return done.stdout


def provide_auditwheel(folder: Path) -> None:
    os.environ["PATH"] += f"{os.pathsep}{folder / 'bin'}"
    if all(map(shutil.which, TOOLS)):
        return
    print(f"Installing auditwheel into {folder}", flush=True)
    names = [os.environ.get("MAMBA_EXE", ""), os.environ.get("CONDA_EXE", ""), "micromamba",
             "mamba", "conda"]
    if conda := next((name for name in names if shutil.which(name)), ""):
        run(conda, "create", "-y", "-q", "-p", folder, "--override-channels", "-c", "conda-forge",
            *TOOLS)
    else:
        run(sys.executable, "-m", "venv", folder)
        run(folder / "bin/pip", "install", *TOOLS)


def licences_in_conda(library: Path) -> list[Path]:
    prefix = Path(os.environ.get("CONDA_PREFIX", "/nowhere")).resolve()
    for record in prefix.glob("conda-meta/*.json") if library.is_relative_to(prefix) else ():
        package = json.loads(record.read_text(encoding="utf-8"))
        if str(library.relative_to(prefix)) in package["files"]:
            info = Path(package["extracted_package_dir"]) / "info"
            texts = [path for path in info.glob("licenses/**/*") if path.is_file()]
            texts += [prefix / name for name in package["files"] if "share/licenses/" in name]
            return texts or [*info.glob("about.json")]  # which names a licence that has no text
    return []


def licences_in_system(library: Path) -> list[Path]:
    if shutil.which("dpkg"):
        package = run("dpkg", "-S", f"*/{library.name}").partition(":")[0]
        notice = Path("/usr/share/doc", package, "copyright")
        cited = re.findall(r"/usr/share/common-licenses/[\w.-]*\w", notice.read_text("utf-8"))
        return [notice, *(Path(text) for text in set(cited) if Path(text).exists())]
    return [*map(Path, run("rpm", "-qLf", library).split())] if shutil.which("rpm") else []


def origins(plain: Path, repaired: Path) -> dict[str, Path]:
    """The file that each bundled library came from. auditwheel has put a hash into its name."""
    loaded = re.findall(r"=> (/\S+)", run("ldd", next(plain.glob("*/qcrsim/libqcrsim.so"))))
    by_name = {path.name: path for path in (Path(text).resolve() for text in loaded)}
    names = [re.sub(r"-[0-9a-f]{8}(?=\.)", "", path.name) for path in repaired.glob("*.libs/*")]
    found = {name.partition(".")[0]: by_name[name] for name in names}
    if "libgsl" not in found:  # it is linked in
        found["libgsl"] = Path(os.environ["CONDA_PREFIX"], "lib/libgsl.a").resolve()
    return found


def add_licences(plain: Path, repaired: Path) -> None:
    for name, library in origins(plain, repaired).items():
        texts = licences_in_conda(library) or licences_in_system(library)
        if not texts:
            raise SystemExit(f"The licence of {library} was not found, so it cannot be bundled.")
        folder = next(repaired.glob("*.dist-info")) / "licenses" / name
        folder.mkdir(parents=True)
        for text in texts:
            prefix = f"{text.parent.name}-" if (folder / text.name).exists() else ""
            shutil.copyfile(text, folder / f"{prefix}{text.name}")


def build(dist: Path, work: Path) -> None:
    python = [sys.executable, "-m"]
    run(*python, "pip", "wheel", "--no-deps", "--no-build-isolation", "-w", work / "plain", ROOT)
    plain = next(work.glob("plain/*.whl"))
    # Conda's start-up code asks for x86-64-v2, which a wheel's name has no way to say.
    option = "--disable-isa-ext-check"
    is_needed = "CONDA_PREFIX" in os.environ and option in run("auditwheel", "show", "--help")
    options = [option] if is_needed else []
    # The last tag that it names is the oldest that the libraries allow.
    tags = re.findall(r'"(manylinux_\w+)"', run("auditwheel", "show", *options, plain))
    platform = ["--plat", tags[-1]] if tags else []
    run("auditwheel", "repair", *options, *platform, "-w", work / "whole", plain)
    for folder in "plain", "whole":
        run(*python, "wheel", "unpack", "-d", work / folder, next(work.glob(f"{folder}/*.whl")))
    repaired = next(path for path in work.glob("whole/*") if path.is_dir())
    add_licences(work / "plain", repaired)
    dist.mkdir(parents=True, exist_ok=True)
    print(run(*python, "wheel", "pack", "-d", dist, repaired), end="")


if __name__ == "__main__":
    if sys.platform != "linux":
        raise SystemExit("auditwheel makes wheels for Linux alone; elsewhere use `pip install .`")
    provide_auditwheel(Path(sys.argv[2]).resolve())
    with tempfile.TemporaryDirectory() as scratch:
        build(Path(sys.argv[1]).resolve(), Path(scratch))
