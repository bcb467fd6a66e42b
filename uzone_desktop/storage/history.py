"""The closed orders: a SQLite database beside the project. docs/project-format.md describes it."""

import os
import sqlite3
import zlib
from collections.abc import Iterable, Iterator, Sequence
from contextlib import closing, contextmanager, suppress
from datetime import date, datetime
from pathlib import Path
from typing import Any, NamedTuple

from uzone_desktop.day.placing import place_in_zone
from uzone_desktop.day.recognising import due_days, erp_name
from uzone_desktop.faults import Cause
from uzone_desktop.language.translation import mark
from uzone_desktop.model import Fault, Order, Project, Refusal
from uzone_desktop.model.status import is_cancelled
from uzone_desktop.storage.project_file import PROJECT_SUFFIX, project_from_bytes, project_to_bytes

HISTORY_SUFFIX = ".uzone-history"
_VERSION = 1
_PATIENCE_SECONDS = 10
_BATCH = 200
_SUMMARY = """(
    id TEXT PRIMARY KEY, name TEXT NOT NULL, day TEXT NOT NULL, due TEXT, destination TEXT NOT NULL,
    cancelled INTEGER NOT NULL, lines INTEGER NOT NULL, metres REAL NOT NULL,
    closed TEXT NOT NULL, due_days TEXT NOT NULL, words TEXT NOT NULL
)"""
_TABLES = [
    f"CREATE TABLE orders {_SUMMARY}",
    "CREATE INDEX orders_by_name ON orders (name COLLATE NOCASE)",
    "CREATE INDEX orders_by_day ON orders (day, closed)",
    # Apart from the summaries, so that a search has little to read.
    "CREATE TABLE records (id TEXT PRIMARY KEY, record BLOB NOT NULL)",
    f"PRAGMA user_version = {_VERSION}",
]
_NEWEST_FIRST = "ORDER BY day DESC, closed DESC"


class HistoryCause(Cause):
    MISSING = mark(
        "This project's history, {file}, is missing. Put it back beside the project under that "
        "name, or orders that were closed will be printed again."
    )
    UNUSABLE = mark("The history in {file} cannot be used. The system says: {reason}")
    NEWER_VERSION = mark(
        "The history in {file} was saved by a newer U-Zone Desktop. Update the program to use it."
    )


class HistoryEntry(NamedTuple):
    id: str
    name: str
    day: date  # of its last sheet, or else of its closing
    due: datetime | None
    destination: str
    cancelled: bool
    lines: int
    metres: float


class DayTotal(NamedTuple):
    day: date
    orders: int
    metres: float


def history_path(project_path: Path) -> Path:
    """Beside the file itself, by whichever link that was reached."""
    real = Path(os.path.realpath(project_path))
    stem = real.stem if real.suffix.lower() == PROJECT_SUFFIX else real.name
    return real.with_name(stem + HISTORY_SUFFIX)


def missing_history(path: Path, project: Project) -> Fault | None:
    """Without it, an old export would be printed again."""
    with suppress(Refusal):
        if project.has_history and not OrderHistory(path).has_file():
            return Fault(HistoryCause.MISSING, {"file": history_path(path)})
    return None


class OrderHistory:
    """A project's closed orders, with those still `waiting` in the project to be filed.

    It holds no file open, and any thread may use it. Every method may raise `Refusal`.
    """

    def __init__(self, project_path: Path | None, waiting: Sequence[Order] = ()) -> None:
        self._path = history_path(project_path) if project_path else None
        self._waiting = {order.id: order for order in waiting}

    def has_file(self) -> bool:
        """A folder that cannot be reached is an error, never an empty history."""
        try:
            return bool(self._path and self._path.parent.stat() and self._path.exists())
        except OSError as error:
            raise self._unusable(error) from error

    def file_closed_orders(self) -> None:
        """All or none. Filing an order again replaces it, so a crash cannot double one."""
        records = [(key, _packed(order)) for key, order in self._waiting.items()]
        with self._connected(create=True) as database:
            database.execute("INSERT OR REPLACE INTO orders SELECT * FROM waiting")
            database.executemany("INSERT OR REPLACE INTO records VALUES (?, ?)", records)

    def copy_to(self, path: Path) -> None:
        with self._connected() as database, closing(sqlite3.connect(path)) as copy:
            database.commit()
            database.backup(copy)

    def search(self, text: str, limit: int) -> list[HistoryEntry]:
        """The newest with all these words in their name, destination, items, lots or days."""
        with self._connected() as database:
            return [_entry(*row) for row in _matches(database, text, limit)]

    def found(self, text: str) -> Iterator[Order]:
        """All that `search` would find, one at a time, and without keeping a writer waiting."""
        with self._connected() as database:
            ids = [row[0] for row in _matches(database, text, -1)]
        for start in range(0, len(ids), _BATCH):
            yield from self.orders(ids[start : start + _BATCH])

    def orders(self, ids: Iterable[str]) -> list[Order]:
        with self._connected() as database:
            return [self._order(database, key) for key in ids]

    def latest_with_names(self, names: Iterable[str]) -> list[Order]:
        """The latest of each name, whatever its case."""
        query = f"SELECT id FROM closed WHERE name = ? COLLATE NOCASE {_NEWEST_FIRST} LIMIT 1"
        with self._connected() as database:
            rows = (row for name in names for row in database.execute(query, [_storable(name)]))
            return [self._order(database, key) for (key,) in dict.fromkeys(rows)]

    def closed_with_same_names(self, orders: Iterable[Order]) -> dict[str, Order]:
        """For each name, the closed order that was due on the same day, or else the latest."""
        query = (
            "SELECT id, closed, due_days FROM closed WHERE name = ?1 COLLATE NOCASE AND name = ?1"
        )
        found = {}
        with self._connected() as database:
            for order in orders:
                days = set(map(str, due_days(order)))
                known = database.execute(query, [_storable(order.name)])
                ranked = ((not days.isdisjoint(due.split()), at, key) for key, at, due in known)
                if best := max(ranked, default=None):
                    found[order.name] = self._order(database, best[-1])
        return found

    def latest_picked(self, limit: int) -> list[Order]:
        query = f"SELECT id FROM closed WHERE NOT cancelled AND lines {_NEWEST_FIRST} LIMIT ?"
        with self._connected() as database:
            return [self._order(database, key) for (key,) in database.execute(query, [limit])]

    def totals(self, days: int) -> list[DayTotal]:
        """Of the picked orders on the last days that have any, the oldest first."""
        query = (
            "SELECT day, count(*), sum(metres) FROM closed WHERE NOT cancelled "
            "GROUP BY day ORDER BY day DESC LIMIT ?"
        )
        with self._connected() as database:
            rows = database.execute(query, [days]).fetchall()
        return [DayTotal(date.fromisoformat(day), *sums) for day, *sums in reversed(rows)]

    def _order(self, database: sqlite3.Connection, key: str) -> Order:
        if key in self._waiting:
            return self._waiting[key]
        for (record,) in database.execute("SELECT record FROM records WHERE id = ?", [key]):
            return project_from_bytes(zlib.decompress(record)).closed[0]
        raise sqlite3.DatabaseError("an order's record is missing")

    @contextmanager
    def _connected(self, *, create: bool = False) -> Iterator[sqlite3.Connection]:
        """In one transaction, with SQLite's rollback journal: WAL fails on network shares."""
        try:
            on_disk = self._path if self._path and (create or self.has_file()) else ":memory:"
            connection = sqlite3.connect(on_disk, _PATIENCE_SECONDS, isolation_level=None)
            with closing(connection) as database, database:
                database.execute("PRAGMA temp_store = MEMORY")
                database.execute("BEGIN IMMEDIATE" if create else "BEGIN")
                self._prepare(database)
                yield database
        except (sqlite3.Error, zlib.error) as error:
            raise self._unusable(error) from error

    def _unusable(self, error: Exception) -> Refusal:
        reason = getattr(error, "strerror", None) or str(error)
        return Refusal(HistoryCause.UNUSABLE, file=self._path, reason=reason)

    def _prepare(self, database: sqlite3.Connection) -> None:
        (version,) = database.execute("PRAGMA user_version").fetchone()
        if version > _VERSION:
            raise Refusal(HistoryCause.NEWER_VERSION, file=self._path)
        for statement in () if version else _TABLES:
            database.execute(statement)
        database.execute(f"CREATE TEMP TABLE waiting {_SUMMARY}")
        summaries = map(_summary, self._waiting.values())
        database.executemany(f"INSERT INTO waiting VALUES ({','.join('?' * 11)})", summaries)
        unfiled = " WHERE id NOT IN (SELECT id FROM waiting) UNION ALL SELECT * FROM waiting"
        view = "CREATE TEMP VIEW closed AS SELECT * FROM orders"
        database.execute(view + unfiled if self._waiting else view)


def read_past_orders(path: Path | None, project: Project, limit: int) -> list[Order]:
    """The last orders picked, the newest first, with their lines placed in today's zone."""
    reopened = {order.id for order in project.orders}
    orders = OrderHistory(path, project.closed).latest_picked(limit)
    return [place_in_zone(order, project) for order in orders if order.id not in reopened]


def _matches(database: sqlite3.Connection, text: str, limit: int) -> sqlite3.Cursor:
    words = _storable(text).casefold().split()[:20]
    having = " AND ".join(["1", *["instr(words, ?)"] * len(words)])
    query = f"SELECT * FROM closed WHERE {having} {_NEWEST_FIRST} LIMIT ?"
    return database.execute(query, [*words, limit])


def _packed(order: Order) -> bytes:
    """As a project file of its own, so that the same upgrades and checks serve it."""
    return zlib.compress(project_to_bytes(Project(closed=(order,)), compact=True))


def _summary(order: Order) -> tuple[object, ...]:
    closed = order.outcome.closed or datetime.min
    day = (order.printed or closed).date().isoformat()
    due = order.due.isoformat() if order.due else None
    lines = (*order.lines, *(line for sheet in order.sheets for line in sheet.pick))
    words = [order.name, order.destination, day, (due or "")[:10]]
    words += (sheet.code for sheet in order.sheets)
    words += (word for line in lines for word in (line.item, line.lot))
    return (
        *(order.id, _storable(erp_name(order)), day, due, _storable(order.destination)),
        *(is_cancelled(order), len(order.lines)),
        sum(sheet.plan.total for sheet in order.standing_sheets if sheet.plan),
        closed.isoformat(),
        " ".join(map(str, due_days(order))),
        _storable(" ".join(dict.fromkeys(words))).casefold(),
    )


def _entry(key: str, name: str, day: str, due: str | None, *rest: Any) -> HistoryEntry:
    destination, cancelled, lines, metres, *_ = rest
    when = datetime.fromisoformat(due) if due else None
    return HistoryEntry(
        key, name, date.fromisoformat(day), when, destination, cancelled, lines, metres
    )


def _storable(text: str) -> str:
    return text.encode("utf-8", "replace").decode("utf-8")
