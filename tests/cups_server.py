"""A CUPS server of the tests' own. It listens on a socket file, and prints into files."""

import os
import shutil
import subprocess
import tempfile
import time
from contextlib import contextmanager
from pathlib import Path

import pytest

from build_scripts.system_packages import GENERIC_PPD, find_program
from tests.drawing.sheets.reading import Pdf

# One place for the whole process, because libcups reads its server's address only once a thread.
FOLDER = Path(tempfile.gettempdir(), f"uzone-cups-{os.getpid()}")
_SERVER = f"""
Listen {FOLDER}/socket
Browsing Off
WebInterface No
PreserveJobFiles Yes
DirtyCleanInterval 0
<Policy default>
  <Limit All>
    Order deny,allow
  </Limit>
</Policy>
"""
_FOLDERS = ["ServerRoot", "RequestRoot", "CacheDir", "StateDir", "TempDir"]
_FILES = ["ErrorLog", "AccessLog", "PageLog", "Printcap"]


needs_cups = pytest.mark.skipif(
    not (GENERIC_PPD.exists() and find_program("cupsd") and find_program("lpadmin")),
    reason="needs Linux with cupsd, the CUPS clients and cups-filters",
)


def hide_the_computers_printers():
    """Until `running_server`, the tests and the programs that they start find no printer."""
    os.environ["CUPS_SERVER"] = str(FOLDER / "socket")


@contextmanager
def running_server():
    hide_the_computers_printers()
    FOLDER.mkdir()
    FOLDER.chmod(0o755)  # under root, the filters run as another user
    for name in _FOLDERS:
        (FOLDER / name).mkdir()
    places = "".join(f"{name} {FOLDER / name}\n" for name in [*_FOLDERS, *_FILES])
    (FOLDER / "files.conf").write_text(f"FileDevice Yes\n{places}", encoding="utf-8")
    (FOLDER / "cupsd.conf").write_text(_SERVER, encoding="utf-8")
    command = [
        find_program("cupsd"),
        "-f",
        "-c",
        FOLDER / "cupsd.conf",
        "-s",
        FOLDER / "files.conf",
    ]
    process = subprocess.Popen(command)
    try:
        _wait_until((FOLDER / "socket").exists)
        yield Cups()
    finally:
        process.terminate()
        process.wait()
        shutil.rmtree(FOLDER)


class Cups:
    def __init__(self):
        self._queues, self._earlier_jobs = [], 0

    def run(self, program, *arguments):
        command = [find_program(program), *arguments]
        return subprocess.run(command, check=True, capture_output=True).stdout

    def start_afresh(self, *queues):
        """Only these queues, which default to two-sided, and no jobs."""
        for queue in set(self._queues):
            self.remove(queue)
        for queue in queues:
            device = (FOLDER / f"{queue}.pdf").as_uri()
            two_sided = ["-o", "Duplex=DuplexNoTumble", "-o", "sides-default=two-sided-long-edge"]
            self.run("lpadmin", "-p", queue, "-E", "-v", device, "-P", GENERIC_PPD, *two_sided)
        self._queues, self._earlier_jobs = list(queues), max(_job_numbers(), default=0)

    def remove(self, queue):
        self.run("lpadmin", "-x", queue)
        self._queues.remove(queue)

    @property
    def jobs(self):
        return [SpooledJob(number) for number in _job_numbers() if number > self._earlier_jobs]

    def paper(self, queue):
        """The last job as it left the server's filters."""
        _wait_until(lambda: not self.run("lpstat", "-o", queue))
        return Pdf(FOLDER / f"{queue}.pdf")


class SpooledJob:
    def __init__(self, number):
        self.pdf = Pdf(FOLDER / "RequestRoot" / f"d{number:05}-001")
        control = FOLDER / "RequestRoot" / f"c{number:05}"
        _wait_until(control.exists)
        self._attributes = control.read_bytes()

    @property
    def queue(self):
        return self.attribute("job-printer-uri").decode().rpartition("/")[2]

    @property
    def sides(self):
        return self.attribute("sides").decode()

    def attribute(self, name):
        """IPP writes each name and each value after its length."""
        _, found, rest = self._attributes.partition(len(name).to_bytes(2) + name.encode())
        return rest[2 : 2 + int.from_bytes(rest[:2])] if found else None


def _job_numbers():
    return sorted(int(path.name[1:6]) for path in (FOLDER / "RequestRoot").glob("d?????-001"))


def _wait_until(condition):
    deadline = time.monotonic() + 60
    while not condition():
        assert time.monotonic() < deadline, (FOLDER / "ErrorLog").read_text(encoding="utf-8")
        time.sleep(0.02)
