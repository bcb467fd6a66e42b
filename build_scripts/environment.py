"""Creates the virtual environment in .venv on first use, and updates it with pyproject.toml."""

import hashlib
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
_FOLDER = ROOT / ".venv"
_PYTHON = _FOLDER / ("Scripts/python.exe" if sys.platform == "win32" else "bin/python")
_INSTALLED = _FOLDER / "installed.txt"  # the checksum of pyproject.toml, then the extras


def prepared_python(extras: list[str]) -> Path:
    """Install the project and these extras in .venv if necessary, and return its Python."""
    checksum = hashlib.sha256((ROOT / "pyproject.toml").read_bytes()).hexdigest()
    installed = _INSTALLED.read_text(encoding="utf-8").split() if _INSTALLED.exists() else []
    if not installed or not _PYTHON.exists():
        subprocess.run([sys.executable, "-m", "venv", "--clear", _FOLDER], check=True)
        installed = []
    if not {checksum, *extras} <= set(installed):
        wanted = sorted({*installed[1:], *extras})
        print("Installing the Python packages into .venv; this takes a minute or two.", flush=True)
        project = f".[{','.join(wanted)}]" if wanted else "."
        subprocess.run(
            [_PYTHON, "-m", "pip", "install", "--quiet", "--editable", project],
            cwd=ROOT,
            check=True,
        )
        _INSTALLED.write_text("\n".join([checksum, *wanted]), encoding="utf-8")
    return _PYTHON
