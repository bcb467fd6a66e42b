"""Deals new sheets among the pickers who are here, so that few orders are late."""

import math
from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace
from datetime import datetime

from uzone_desktop.day.piles import Task, deal_tasks
from uzone_desktop.day.schedule import Schedule, pickers_here, walks_of
from uzone_desktop.day.sheets import group_by_paper, replaced_sheets, with_rest_of_batches
from uzone_desktop.model import Project
from uzone_desktop.model.routes import sheet_route
from uzone_desktop.model.sheet import Sheet
from uzone_desktop.model.status import in_due_order


def deal_sheets(project: Project, papers: Sequence[Sequence[Sheet]], now: datetime) -> list[Sheet]:
    """Put a picker's name on each paper, and return the sheets pile by pile.

    A change or a replacement goes on top of the pile of the picker who has the order, if that
    picker is here.

    Args:
        project: Its pickers, and the sheets that they still have.
        papers: In due order. Each is one sheet, or the sheets of one batch.
        now: The time of printing.
    """
    names = pickers_here(project)
    if not names:
        return [sheet for paper in papers for sheet in paper]
    out = (walk for order in project.orders for walk in walks_of(order, None))
    free = Schedule(project, out, now).free
    piles: dict[str, list[Sequence[Sheet]]] = {name: [] for name in names}
    others: list[Sequence[Sheet]] = []
    for paper in papers:
        piles.get(_holder(project, paper), others).append(paper)
    starts = [
        _minutes_until(free[name], now) + sum(_task(paper, now).minutes for paper in piles[name])
        for name in names
    ]
    dealt = deal_tasks([_task(paper, now) for paper in others], starts)
    for name, indices in zip(names, dealt, strict=True):
        piles[name] += [others[index] for index in indices]
    return [replace(sheet, picker=name) for name in names for p in piles[name] for sheet in p]


def _holder(project: Project, paper: Sequence[Sheet]) -> str:
    """Return who still has an earlier sheet of the paper's order, or "" if nobody has."""
    order = project.orders_by_name[paper[0].order]
    out = order.sheets_out or replaced_sheets(order)
    return out[-1].picker if out else ""


def give_to_pickers(project: Project, shares: Mapping[str, Collection[str]]) -> Project:
    """Record that each picker now has these orders' sheets. A batch changes hands whole."""
    for picker, names in shares.items():
        project = _give_to_picker(project, names, picker)
    return project


def _give_to_picker(project: Project, names: Collection[str], picker: str) -> Project:
    own = [sheet for name in names for sheet in project.orders_by_name[name].sheets_out]
    given = set(map(id, with_rest_of_batches(project, own)))
    return project.with_orders(
        order.with_sheets(replace(s, picker=picker) if id(s) in given else s for s in order.sheets)
        for order in project.orders
        if not given.isdisjoint(map(id, order.sheets))
    )


def share_among_pickers(
    project: Project, names: Collection[str], now: datetime
) -> dict[str, list[str]]:
    """Deal these orders' sheets that are out anew, and return the orders for each picker here."""
    orders = in_due_order(project.orders_by_name[name] for name in names)
    papers = group_by_paper(sheet for order in orders for sheet in order.sheets_out[:1])
    others = (order for order in project.orders if order.name not in names)
    free = Schedule(project, (walk for order in others for walk in walks_of(order, None)), now).free
    pickers = pickers_here(project)
    starts = [_minutes_until(free[picker], now) for picker in pickers]
    piles = deal_tasks([_task(paper, now) for paper in papers], starts)
    return {
        picker: [sheet.order for at in pile for sheet in papers[at]]
        for picker, pile in zip(pickers, piles, strict=True)
    }


def _task(paper: Sequence[Sheet], now: datetime) -> Task:
    route = sheet_route(paper[0])
    deadlines = (_minutes_until(sheet.due, now) if sheet.due else math.inf for sheet in paper)
    return Task(route.minutes.total if route else 0.0, tuple(deadlines))


def _minutes_until(time: datetime, now: datetime) -> float:
    return (time - now).total_seconds() / 60
