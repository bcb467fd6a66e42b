"""`python -m build_scripts build`: builds the portable folder and its archive in dist/."""

import os
import shutil
import subprocess
import sys
import tarfile
from pathlib import Path

from PyInstaller.archive.readers import CArchiveReader
from PyInstaller.depend.bindepend import get_imports

from build_scripts.environment import ROOT
from build_scripts.packaging import product
from build_scripts.packaging.contents import our_modules
from build_scripts.packaging.product import ARCHIVE, FOLDER, MOST_MEGABYTES, require

# Not numpy's libraries, which were patched after linking and do not survive it.
_WITH_SYMBOLS = [
    "libpython3*",
    "python3*/lib-dynload/*.so",
    "ortools/.libs/libortools*",
    "ortools/.libs/libscip*",
]


def main() -> None:
    ARCHIVE.unlink(missing_ok=True)  # a failed build must not leave an older one to be checked
    _freeze()
    if not product.WINDOWS:
        _strip_symbols()
    shutil.copytree(product.LICENCES, FOLDER / "licences")
    shutil.copyfile(ROOT / "docs" / "manual" / "en" / "installing.md", FOLDER / "README.txt")
    for name in (product.WINDOWED, product.CONSOLE):
        _require_our_modules(product.executable(FOLDER, name))
    _require_qt_libraries()
    size = product.megabytes(FOLDER)
    require(size <= MOST_MEGABYTES, f"{size:.0f} MB unpacked is more than {MOST_MEGABYTES} MB")
    _pack()
    packed = ARCHIVE.stat().st_size / 1e6
    print(f"Built {ARCHIVE.relative_to(ROOT)}: {packed:.0f} MB, {size:.0f} MB unpacked.")


def _freeze() -> None:
    product.WORK.mkdir(exist_ok=True)
    command: list[str | Path] = [
        *(sys.executable, "-m", "PyInstaller", "--clean", "--noconfirm", "--log-level", "WARN"),
        *("--workpath", product.WORK, "--distpath", product.DIST, product.HERE / "uzone.spec"),
    ]
    # PyInstaller starts Qt to ask it questions, and the spec imports our modules.
    environment = {**os.environ, "QT_QPA_PLATFORM": "offscreen", "PYTHONPATH": str(ROOT)}
    result = subprocess.run(command, cwd=ROOT, env=environment, check=False)
    require(not result.returncode, "PyInstaller has stopped")


def _strip_symbols() -> None:
    files = [file for pattern in _WITH_SYMBOLS for file in (FOLDER / "_internal").glob(pattern)]
    subprocess.run(["strip", "--strip-unneeded", *files], check=True)


def _require_our_modules(executable: Path) -> None:
    held = CArchiveReader(str(executable)).open_embedded_archive("PYZ.pyz").toc
    missing = [module for module in our_modules() if module not in held]
    require(not missing, f"{executable.name} lacks {', '.join(missing)}")


def _require_qt_libraries() -> None:
    """Fail if a bundled Qt file needs a Qt library that was left out.

    This covers plugins that no check loads, such as Wayland's or the printer's.
    """
    held = {path.name.lower() for path in FOLDER.rglob("*")}
    for path in (FOLDER / "_internal" / "PySide6").rglob("*"):
        if {".so", ".dll", ".pyd"} & set(path.suffixes):
            needed = {Path(name).name.lower() for name, _ in get_imports(str(path))}
            missing = [name for name in needed - held if "qt6" in name]
            require(not missing, f"{path.name} needs {', '.join(missing)}")


def _pack() -> None:
    if product.WINDOWS:
        shutil.make_archive(str(ARCHIVE.with_suffix("")), "zip", FOLDER.parent, FOLDER.name)
    else:
        with tarfile.open(ARCHIVE, "w:gz", compresslevel=6) as archive:
            archive.add(FOLDER, FOLDER.name, filter=_without_owner)


def _without_owner(member: tarfile.TarInfo) -> tarfile.TarInfo:
    member.uid = member.gid = 0
    member.uname = member.gname = ""
    return member


if __name__ == "__main__":
    main()
