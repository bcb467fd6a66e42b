"""Reads a tidy pick list: order, stillage, item, quantity and unit weight, separated by commas."""

import csv
from decimal import Decimal
from pathlib import Path

from uzone_desktop.model import Order, OrderLine


def read_plain_pick_list(path: Path) -> list[Order]:
    lines: dict[str, list[OrderLine]] = {}
    with path.open(encoding="utf-8-sig", newline="") as file:
        for row in csv.DictReader(file):
            weight = Decimal(row["unit weight"]) if row["unit weight"] else None
            line = OrderLine(row["item"], int(row["quantity"]), weight, int(row["stillage"]))
            lines.setdefault(row["order"], []).append(line)
    return [Order(name, tuple(each)) for name, each in lines.items()]
