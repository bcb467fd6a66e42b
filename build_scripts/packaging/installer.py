"""`python -m build_scripts installer`: wraps the built folder in a Windows installer, with NSIS."""

import os
import shutil
import subprocess
from pathlib import Path

from build_scripts.packaging import product
from build_scripts.packaging.product import require
from uzone_desktop import __version__
from uzone_desktop.storage.project_file import PROJECT_SUFFIX


def find_compiler() -> str | None:
    usual_folder = Path(os.environ.get("PROGRAMFILES(X86)", ""), "NSIS")
    return shutil.which("makensis") or shutil.which("makensis", path=usual_folder)


def compile_installer(
    folder: Path, icon: Path, installer: Path, target: str = "x86-unicode"
) -> None:
    """Compile the installer with NSIS.

    NSIS also runs on Linux, and only there does it come with a 64-bit `target`.
    """
    compiler = find_compiler()
    require(compiler, "NSIS 3 is not installed; `winget install NSIS.NSIS` installs it")
    names = {
        "NAME": product.NAME,
        "WINDOWED": product.WINDOWED,
        "CONSOLE": product.CONSOLE,
        "VERSION": __version__,
        "SUFFIX": PROJECT_SUFFIX,
        "KILOBYTES": round(product.megabytes(folder) * 1000),
        "FILES": folder / "*",
        "ICON": icon,
        "INSTALLER": installer,
    }
    options = ["-V2", "-WX", "-INPUTCHARSET", "UTF8"]  # quiet, and a warning is an error
    options.append(f"-XTarget {target}")
    definitions = [f"-D{name}={value}" for name, value in names.items()]
    command = [str(compiler), *options, *definitions, str(product.HERE / "installer.nsi")]
    require(not subprocess.run(command, check=False).returncode, "NSIS has stopped")


if __name__ == "__main__":
    require(product.WINDOWS, "the installer holds the Windows build, so it is made on Windows")
    require(product.ARCHIVE.exists(), "run `python -m build_scripts build` first")
    compile_installer(product.FOLDER, product.ICON, product.INSTALLER)
    print(f"Built {product.INSTALLER}.")
