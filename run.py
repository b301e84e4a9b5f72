"""Set up an environment beside this file and run one task in it. Only Python is needed.

python run.py              build the book and open it (--no-open only prints its path)
python run.py lab          open the chapters in JupyterLab
python run.py test         run the tests; further words go to pytest
python run.py pdf          print the book with an installed Chromium, Chrome or Edge
python run.py zip          pack the site for a USB stick
python run.py benchmark    measure speed, memory and size against their targets
python run.py refresh F    execute the changed chapters F and store their outputs
"""

from __future__ import annotations

import hashlib
import os
import subprocess
import sys
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent
ENVIRONMENT = ROOT / ".venv"
PYTHON = ENVIRONMENT / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
OLDEST_PYTHON = (3, 11)

TASKS = {
    "build": ["shipcalc.publishing", "site"],
    "lab": ["jupyterlab", "--allow-root", "--LabApp.default_url=/lab/tree/book/index.ipynb"],
    "test": ["pytest", "--nbval"],
    "pdf": ["shipcalc.publishing", "pdf"],
    "zip": ["shipcalc.publishing", "zip"],
    "benchmark": ["benchmarks"],
    "refresh": ["shipcalc.publishing.chapters"],
}


def _run(*module_and_arguments: str) -> int:
    environment = {
        **os.environ,
        "PATH": f"{PYTHON.parent}{os.pathsep}{os.environ.get('PATH', '')}",
        "PYTHONUTF8": "1",
        "JUPYTER_PREFER_ENV_PATH": "1",
    }
    return subprocess.call([str(PYTHON), "-m", *module_and_arguments], cwd=ROOT, env=environment)


def _install(name: str, *pip_arguments: str) -> None:
    """Install once, and again when the requirements change or the folder has moved."""
    lists = b"".join((ROOT / file).read_bytes() for file in ("requirements.txt", "pyproject.toml"))
    wanted = hashlib.sha256(lists + os.fsencode(ROOT)).hexdigest()
    stamp = ENVIRONMENT / f"{name}.installed"
    if stamp.exists() and stamp.read_text(encoding="utf-8") == wanted:
        return
    print(f"Installing the {name}. This takes a few minutes, once.", flush=True)
    if _run("pip", "install", "--disable-pip-version-check", *pip_arguments):
        sys.exit("The installation failed: see pip's message above. Run this again to resume.")
    stamp.write_text(wanted, encoding="utf-8")


def main(words: list[str]) -> int:
    """Run the task that the command line names."""
    if words[:1] in (["-h"], ["--help"]):
        print(__doc__)
        return 0
    task, *rest = words if words and not words[0].startswith("-") else ["build", *words]
    if task not in TASKS:
        sys.exit(f"Unknown task {task!r}.\n\n{__doc__}")
    if sys.version_info < OLDEST_PYTHON:
        sys.exit(f"The book needs Python 3.11 or newer, and this is {sys.version.split()[0]}.")
    # pip comes last in a new environment, so a set-up that was cut short starts over.
    if not (PYTHON.exists() and any(PYTHON.parent.glob("pip*"))):
        print(f"Making an environment in {ENVIRONMENT}", flush=True)
        venv.create(ENVIRONMENT, with_pip=True, symlinks=os.name != "nt")
    _install("requirements", "-r", "requirements.txt")
    if task == "benchmark":
        _install("benchmark", "-e", ".[benchmark]")
    return _run(*TASKS[task], *rest)


if __name__ == "__main__":
    try:
        sys.exit(main(sys.argv[1:]))
    except KeyboardInterrupt:
        sys.exit(130)
