"""The closed orders: a SQLite database beside the project. docs/project-format.md describes it."""

import secrets
import sqlite3
import zlib
from collections.abc import Iterable, Iterator, Sequence
from contextlib import closing, contextmanager
from datetime import date, datetime
from itertools import chain
from pathlib import Path
from typing import Any, NamedTuple

from uzone_desktop.day.placing import place_in_zone
from uzone_desktop.day.recognising import due_days, erp_name
from uzone_desktop.faults import Cause
from uzone_desktop.language.translation import mark
from uzone_desktop.model import Order, Project, Refusal
from uzone_desktop.model.filing import Filing
from uzone_desktop.model.line_fields import search_texts
from uzone_desktop.model.routes import printed_routes
from uzone_desktop.model.status import is_cancelled
from uzone_desktop.storage.project_file import PROJECT_SUFFIX, project_from_bytes, project_to_bytes
from uzone_desktop.storage.system import real_path

HISTORY_SUFFIX = ".uzone-history"
_TIMEOUT_SECONDS = 10
_ORDERS_AT_ONCE = 200
_LATEST_NAMESAKES = 2
_SUMMARY = """(
    id TEXT PRIMARY KEY, name TEXT NOT NULL, day TEXT NOT NULL, due TEXT, destination TEXT NOT NULL,
    cancelled INTEGER NOT NULL, lines INTEGER NOT NULL, metres REAL NOT NULL,
    closed TEXT NOT NULL, due_days TEXT NOT NULL, words TEXT NOT NULL
)"""
_VERSION_1 = [
    f"CREATE TABLE orders {_SUMMARY}",
    "CREATE INDEX orders_by_name ON orders (name COLLATE NOCASE)",
    "CREATE INDEX orders_by_day ON orders (day, closed)",
    # Apart from the summaries, so that a search has little to read.
    "CREATE TABLE records (id TEXT PRIMARY KEY, record BLOB NOT NULL)",
]
_END_OF_DAY = "replace(due, 'T00:00:00', 'T23:59:59.999999')"  # what version 1 meant by 00:00
_VERSION_2 = [
    "CREATE TABLE filings (number INTEGER PRIMARY KEY, token TEXT NOT NULL)",
    "ALTER TABLE records ADD COLUMN filing INTEGER NOT NULL DEFAULT 0",
    "CREATE INDEX records_by_filing ON records (filing)",
    f"UPDATE orders SET due = {_END_OF_DAY}",
]
# Each makes its version from the one before. Only filing upgrades a file; reading never writes.
_UPGRADES = [_VERSION_1, _VERSION_2]
_NEWEST_FIRST = "ORDER BY day DESC, closed DESC"


class HistoryCause(Cause):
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
    """Return where a project's history is: beside its file, whichever link leads to that."""
    real = real_path(project_path)
    stem = real.stem if real.suffix.lower() == PROJECT_SUFFIX else real.name
    return real.with_name(stem + HISTORY_SUFFIX)


class OrderHistory:
    """A project's closed orders: those in the database, and those that wait to be filed.

    It holds no file open, and any thread may use it. Every method may raise `Refusal`.

    Args:
        file: The database, or None for a project that has never been saved.
        waiting: Closed orders that are still in the project.
        reopened: The ids of the open orders. Their old records stay, but are not shown.
    """

    def __init__(
        self, file: Path | None, waiting: Sequence[Order] = (), reopened: Iterable[str] = ()
    ) -> None:
        self._path, self._reopened = file, reopened
        self._waiting = {order.id: order for order in waiting}

    @classmethod
    def of(cls, project_path: Path | None, project: Project) -> "OrderHistory":
        """Return the history that lies beside a project's file."""
        file = history_path(project_path) if project_path else None
        return cls(file, project.closed, [order.id for order in project.orders])

    def has_file(self) -> bool:
        """Return whether the database exists. A folder that cannot be reached is an error."""
        try:
            return bool(self._path and self._path.parent.stat() and self._path.exists())
        except OSError as error:
            raise self._unusable(error) from error

    def is_empty(self) -> bool:
        with self._connected() as database:
            return not database.execute("SELECT 1 FROM orders LIMIT 1").fetchone()

    def filings(self, first: int) -> list[Filing]:
        """Return the filings from this number on, in sequence."""
        query = "SELECT number, token FROM filings WHERE number >= ? ORDER BY number"
        with self._connected() as database:
            return [Filing(*row) for row in database.execute(query, [first])]

    def filed_after(self, filing: Filing) -> set[str]:
        """Return the ids of the orders that later filings have written. There must be some."""
        with self._connected() as database:
            rows = database.execute("SELECT id FROM records WHERE filing > ?", [filing.number])
            return {key for (key,) in rows}

    def file_closed_orders(self) -> Filing:
        """Write all waiting orders or none. Filing one again replaces it, so none is doubled."""
        records = [(key, _packed(order)) for key, order in self._waiting.items()]
        with self._connected(for_writing=True) as database:
            (last,) = database.execute("SELECT max(number) FROM filings").fetchone()
            filing = Filing((last or 0) + 1, secrets.token_hex(8))
            database.execute("INSERT INTO filings VALUES (?, ?)", [filing.number, filing.token])
            database.execute("INSERT OR REPLACE INTO orders SELECT * FROM waiting")
            rows = ((*record, filing.number) for record in records)
            database.executemany("INSERT OR REPLACE INTO records VALUES (?, ?, ?)", rows)
        return filing

    def copy_to(self, path: Path) -> None:
        """Write a sound copy of the database, with whatever its journal holds applied."""
        with self._connected() as database, closing(sqlite3.connect(path)) as copy:
            database.commit()
            database.backup(copy)

    def search(self, text: str, limit: int) -> list[HistoryEntry]:
        """Return the newest with all these words in their name, destination, goods or days."""
        with self._connected() as database:
            return [_entry(*row) for row in _matches(database, text, limit)]

    def found(self, text: str) -> Iterator[Order]:
        """Yield all that `search` would find, without keeping a writer waiting."""
        with self._connected() as database:
            ids = [row[0] for row in _matches(database, text, -1)]
        for start in range(0, len(ids), _ORDERS_AT_ONCE):
            yield from self.orders(ids[start : start + _ORDERS_AT_ONCE])

    def orders(self, ids: Iterable[str]) -> list[Order]:
        with self._connected() as database:
            return [self._order(database, key) for key in ids]

    def latest_with_names(self, names: Iterable[str]) -> list[Order]:
        """Return the latest closed order of each name, whatever its case."""
        with self._connected() as database:
            found = _namesakes(database, names).values()
            return [self._order(database, rows[0].id) for rows in found]

    def closed_with_same_names(self, orders: Sequence[Order]) -> dict[str, list[Order]]:
        """Return for each name the closed orders that it may stand for, the latest first.

        These are the ones due on the same day, and the last few. A name in another case counts
        only on the same day, and only if the file does not have that name too.
        """
        names = {_storable(order.name) for order in orders}
        found = {}
        with self._connected() as database:
            namesakes = _namesakes(database, names)
            for order in orders:
                name, days = _storable(order.name), set(map(str, due_days(order)))
                rows = namesakes.get(name.casefold(), [])
                latest = [row for row in rows if row.name == name][:_LATEST_NAMESAKES]
                if ids := [
                    row.id
                    for row in rows
                    if row in latest
                    or (
                        not days.isdisjoint(row.days.split())
                        and (row.name == name or row.name not in names)
                    )
                ]:
                    found[order.name] = [self._order(database, key) for key in ids]
        return found

    def latest_picked(self, limit: int) -> list[Order]:
        query = f"SELECT id FROM closed WHERE NOT cancelled AND lines {_NEWEST_FIRST} LIMIT ?"
        with self._connected() as database:
            return [self._order(database, key) for (key,) in database.execute(query, [limit])]

    def totals(self, days: int) -> list[DayTotal]:
        """Return the sums of the picked orders on the last days that have any, the oldest first."""
        query = (
            "SELECT day, count(*), sum(metres) FROM closed WHERE NOT cancelled AND lines "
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
    def _connected(self, *, for_writing: bool = False) -> Iterator[sqlite3.Connection]:
        """Open one transaction, with SQLite's rollback journal: WAL fails on network shares."""
        try:
            on_disk = self._path if self._path and (for_writing or self.has_file()) else ":memory:"
            connection = sqlite3.connect(on_disk, _TIMEOUT_SECONDS, isolation_level=None)
            with closing(connection) as database, database:
                database.execute("PRAGMA temp_store = MEMORY")
                database.execute("BEGIN IMMEDIATE" if for_writing else "BEGIN")
                self._prepare(database, for_writing=for_writing)
                yield database
        except (sqlite3.Error, zlib.error) as error:
            raise self._unusable(error) from error

    def _unusable(self, error: Exception) -> Refusal:
        reason = getattr(error, "strerror", None) or str(error)
        return Refusal(HistoryCause.UNUSABLE, file=self._path, reason=reason)

    def _prepare(self, database: sqlite3.Connection, *, for_writing: bool) -> None:
        """Provide the tables of the current version, and the view `closed` of all closed orders."""
        (version,) = database.execute("PRAGMA user_version").fetchone()
        if version > len(_UPGRADES):
            raise Refusal(HistoryCause.NEWER_VERSION, file=self._path)
        if for_writing and version < len(_UPGRADES):
            for statement in chain.from_iterable(_UPGRADES[version:]):
                database.execute(statement)
            database.execute(f"PRAGMA user_version = {len(_UPGRADES)}")
            version = len(_UPGRADES)
        if version < 1:
            database.execute(f"CREATE TEMP TABLE orders {_SUMMARY}")
        if version < 2:
            database.execute("CREATE TEMP TABLE filings (number, token)")
        database.execute(f"CREATE TEMP TABLE waiting {_SUMMARY}")
        summaries = map(_summary, self._waiting.values())
        database.executemany(f"INSERT INTO waiting VALUES ({','.join('?' * 11)})", summaries)
        database.execute("CREATE TEMP TABLE hidden (id TEXT PRIMARY KEY)")
        hidden = ((key,) for key in {*self._reopened, *self._waiting})
        database.executemany("INSERT INTO hidden VALUES (?)", hidden)
        due = "due" if version >= 2 else f"{_END_OF_DAY} AS due"
        database.execute(
            f"CREATE TEMP VIEW closed AS SELECT id, name, day, {due}, destination, cancelled, "
            "lines, metres, closed, due_days, words FROM orders WHERE id NOT IN hidden"
            + " UNION ALL SELECT * FROM waiting"
            * bool(self._waiting)
        )


def read_past_orders(path: Path | None, project: Project, limit: int) -> list[Order]:
    """Return the last orders picked, the newest first, with their lines placed in today's zone."""
    orders = OrderHistory.of(path, project).latest_picked(limit)
    return [place_in_zone(order, project) for order in orders]


class _Namesake(NamedTuple):
    id: str
    name: str
    days: str


def _namesakes(database: sqlite3.Connection, names: Iterable[str]) -> dict[str, list[_Namesake]]:
    """Return the closed orders by their folded names, the latest first.

    The names are folded here, since SQLite knows upper and lower case only for A to Z.
    """
    wanted = {_storable(name).casefold() for name in names}
    rows = database.execute("SELECT closed, id, name, due_days FROM closed")
    found: dict[str, list[_Namesake]] = {}
    for _, *row in sorted((row for row in rows if row[2].casefold() in wanted), reverse=True):
        found.setdefault(row[1].casefold(), []).append(_Namesake(*row))
    return found


def _matches(database: sqlite3.Connection, text: str, limit: int) -> sqlite3.Cursor:
    words = _storable(text).casefold().split()[:20]
    having = " AND ".join(["1", *["instr(words, ?)"] * len(words)])
    query = f"SELECT * FROM closed WHERE {having} {_NEWEST_FIRST} LIMIT ?"
    return database.execute(query, [*words, limit])


def _packed(order: Order) -> bytes:
    """Return the order as a project file of its own, so that the same upgrades serve it."""
    return zlib.compress(project_to_bytes(Project(closed=(order,)), compact=True))


def _summary(order: Order) -> tuple[object, ...]:
    closed = order.outcome.closed or datetime.min
    day = (order.printed or closed).date().isoformat()
    due = order.due.isoformat() if order.due else None
    lines = (*order.lines, *(line for sheet in order.sheets for line in sheet.pick))
    words = [order.name, order.destination, day, (due or "")[:10]]
    words += (sheet.code for sheet in order.sheets)
    words += (sheet.batch.code for sheet in order.sheets if sheet.batch)
    words += (word for line in lines for word in (*search_texts(line), line.description))
    return (
        *(order.id, _storable(erp_name(order)), day, due, _storable(order.destination)),
        *(is_cancelled(order), len(order.lines)),
        sum(route.plan.total * route.share for route in printed_routes(order)),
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
