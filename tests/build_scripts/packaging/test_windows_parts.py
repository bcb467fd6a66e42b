"""As much of the Windows release as can be tried on any system."""

import pytest
from PIL import Image
from PyInstaller import compat

from build_scripts.packaging import branding, installer
from uzone_desktop import __version__


def test_the_icon_has_the_sizes_that_explorer_shows(tmp_path):
    with Image.open(branding.write_icon(tmp_path / "application.ico")) as icon:
        assert {(16, 16), (32, 32), (48, 48), (256, 256)} <= icon.info["sizes"]
        assert icon.getpixel((0, 0))[3] == 0
        assert icon.getpixel((128, 128))[3] == 255


def test_pyinstaller_reads_the_version_resource(tmp_path, monkeypatch):
    monkeypatch.setattr(compat, "win32api", getattr(compat, "win32api", None), raising=False)
    from PyInstaller.utils.win32.versioninfo import load_version_info_from_text_file

    path = branding.write_version_resource(tmp_path, "uzone")
    resource = load_version_info_from_text_file(path).toRaw()
    assert all(text.encode("utf-16-le") in resource for text in (__version__, "uzone.exe"))


@pytest.mark.skipif(not installer.find_compiler(), reason="NSIS is not installed")
def test_the_installer_compiles_and_asks_for_no_administrator(tmp_path):
    folder = tmp_path / "Lager Süd"
    (folder / "_internal").mkdir(parents=True)
    (folder / "_internal" / "library.dll").write_bytes(b"library")
    setup = tmp_path / "uzone-setup.exe"
    installer.compile_installer(folder, branding.write_icon(tmp_path / "application.ico"), setup)
    assert b'level="asInvoker"' in setup.read_bytes()
