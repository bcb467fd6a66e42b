"""Reading and writing among other programs and users. Some of this happens only on Windows."""

import ctypes
import errno
import os
import struct
import sys
import time
from contextlib import ExitStack, contextmanager

import pytest

from uzone_desktop.importing import FileKind, read_table
from uzone_desktop.model import Refusal
from uzone_desktop.storage import disk
from uzone_desktop.storage.disk import DiskCause, read_file, write_file
from uzone_desktop.storage.system import open_shared

windows_only = pytest.mark.skipif(sys.platform != "win32", reason="only Windows holds files")

READ, WRITE, DELETE = 0x80000000, 0x40000000, 0x10000
SHARE_NOTHING, SHARE_READING = 0, 1


@pytest.fixture
def path(tmp_path):
    path = tmp_path / "Frühschicht.csv"
    path.write_bytes(b"order,item,quantity\nK1,AXLE,2\n")
    return path


@contextmanager
def held(path, access, sharing):
    """Open, as by another program."""
    kernel = ctypes.WinDLL("kernel32")
    kernel.CreateFileW.restype = ctypes.c_ssize_t
    handle = kernel.CreateFileW(str(path), ctypes.c_uint32(access), sharing, None, 3, 0, None)
    assert handle != -1
    try:
        yield
    finally:
        kernel.CloseHandle(ctypes.c_ssize_t(handle))


def cause_of(action, *arguments):
    with pytest.raises(Refusal) as refused:
        action(*arguments)
    return refused.value.fault.cause


def test_a_folder_and_a_missing_file_are_told_apart(tmp_path):
    assert cause_of(read_file, tmp_path, 9) is DiskCause.IS_FOLDER
    assert cause_of(read_file, tmp_path / "gone.csv", 9) is DiskCause.NOT_FOUND


def test_a_file_in_a_forbidden_folder_is_refused_and_no_bug(path, monkeypatch):
    def forbid(*_, **__):
        raise PermissionError(errno.EACCES, "Permission denied")

    with monkeypatch.context() as patch:
        for owner, name in [(os, "stat"), (disk, "open_shared")]:
            patch.setattr(owner, name, forbid)
        patch.setattr(time, "sleep", lambda _: None)
        causes = cause_of(read_file, path, 9), cause_of(write_file, path, b"new")
    assert causes == (DiskCause.MAY_NOT_READ, DiskCause.MAY_NOT_WRITE)


def test_a_file_that_is_being_read_can_be_taken_away(path):
    with open_shared(path) as file:
        path.unlink()
        assert file.read(5) == b"order"


@windows_only
def test_a_network_that_has_gone_is_a_folder_out_of_reach():
    error = ctypes.WinError(64)
    assert disk.refusal_for_write_error(error).fault.cause is DiskCause.FOLDER_GONE


@windows_only
@pytest.mark.parametrize("access", [READ | WRITE, READ | WRITE | DELETE])
def test_a_pick_list_that_excel_holds_open_is_read_but_not_replaced(path, access, monkeypatch):
    monkeypatch.setattr(time, "sleep", lambda _: None)
    closed = read_table(path, FileKind.PICK_LIST)
    with held(path, access, SHARE_READING):
        assert read_table(path, FileKind.PICK_LIST) == closed
        assert cause_of(write_file, path, b"new") is DiskCause.MAY_NOT_WRITE
    assert list(path.parent.iterdir()) == [path]


@windows_only
@pytest.mark.parametrize(
    "action", [lambda path: read_file(path, 9), lambda path: write_file(path, b"")]
)
def test_a_virus_scanner_is_waited_for(path, action, monkeypatch):
    paused = []

    def pause(seconds):
        paused.append(seconds)
        if sum(paused) > 1:
            scanner.close()

    monkeypatch.setattr(time, "sleep", pause)
    with ExitStack() as scanner:
        scanner.enter_context(held(path, READ, SHARE_NOTHING))
        action(path)
    assert sum(paused) > 1


@pytest.mark.skipif(sys.platform != "linux", reason="sets Linux's kind of access list")
def test_saving_keeps_an_access_list_on_linux(path):
    anyone, name = 0xFFFFFFFF, "system.posix_acl_access"
    entries = [(1, 6, anyone), (2, 6, 4711), (4, 4, anyone), (16, 6, anyone), (32, 0, anyone)]
    granted = struct.pack("<I", 2) + b"".join(struct.pack("<HHI", *entry) for entry in entries)
    try:
        os.setxattr(path, name, granted)
    except OSError:
        pytest.skip("this drive has no access lists")
    write_file(path, b"new")
    assert os.getxattr(path, name) == granted


@windows_only
def test_saving_keeps_an_access_list_on_windows(path):
    security, everyone = ctypes.WinDLL("advapi32"), ctypes.c_void_p()

    def access_list():
        descriptor, size = ctypes.create_string_buffer(9999), ctypes.c_uint32()
        assert security.GetFileSecurityW(str(path), 4, descriptor, 9999, ctypes.byref(size))
        return descriptor.raw[20 : size.value]  # after its header

    usual = access_list()
    convert = security.ConvertStringSecurityDescriptorToSecurityDescriptorW
    assert convert("D:P(A;;FA;;;WD)", 1, ctypes.byref(everyone), None)
    assert security.SetFileSecurityW(str(path), 4, everyone)
    granted = access_list()
    write_file(path, b"new")
    assert access_list() == granted != usual
