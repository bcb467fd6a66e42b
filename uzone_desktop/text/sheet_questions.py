"""The texts of the training questions about a sheet, with their replies and explanations."""

import re

from uzone_desktop.language.numbers import quantity
from uzone_desktop.language.translation import mark, tr
from uzone_desktop.model.batch import tote_letter
from uzone_desktop.training.sheet_questions import Reply, SheetAction, SheetQuestion, SheetTopic

_QUESTIONS_AND_EXPLANATIONS = {
    SheetTopic.EARLIER_SHEET: (
        mark("You have not walked the order’s first sheet yet, and get this one. What now?"),
        mark("A change sheet lists only the difference, so the first sheet still counts."),
    ),
    SheetTopic.PICK_MORE: (
        mark("The order already has {held} of {item}. How much do you pick now?"),
        mark("Pick exactly what the change sheet says. Add it to what has been picked."),
    ),
    SheetTopic.KEEP_FEWER: (
        mark("The order has {held} of {item}. How much stays in it?"),
        mark("The sheet says how much to put back. The rest stays in the order."),
    ),
    SheetTopic.WHERE_BACK: (
        mark("Where do you put {item} back?"),
        mark("It goes to the location on its line in the list of what to put back."),
    ),
    SheetTopic.UNMENTIONED: (
        mark("The order also has {held} of {item}. How much stays in it?"),
        mark("What a change sheet does not mention stays as it is."),
    ),
    SheetTopic.REPRINT: (
        mark("You have already picked this order, and now get this sheet. What now?"),
        mark("A reprint is only a copy. Walk it only if its original was never walked."),
    ),
    SheetTopic.REPLACEMENT: (
        mark("You have not walked the order’s first sheet yet, and get this one. What now?"),
        mark("This one replaces the first sheet, which is void. It lists the whole order."),
    ),
    SheetTopic.TOTE_OF_ORDER: (
        mark("Which tote is for order {order}?"),
        mark("The top of the sheet lists each tote with its order. Set the totes out first."),
    ),
    SheetTopic.TOTE_OF_ITEM: (
        mark("Which tote does {item} go into?"),
        mark("Each stop shows the letter of the tote, and how many pieces go into it."),
    ),
    SheetTopic.TOTAL_TO_TAKE: (
        mark("How much of {item} do you take from the stillage?"),
        mark("Take the total for all totes at once. You share it out at the depot."),
    ),
    SheetTopic.SHARE_OF_TOTE: (
        mark("How much of {item} goes into tote {tote}?"),
        mark("The number after a tote’s letter is what that tote gets."),
    ),
}
_ACTIONS = {
    SheetAction.WALK_BOTH: mark("Walk both sheets"),
    SheetAction.WALK_ONLY_THIS: mark("Walk only this sheet"),
    SheetAction.WALK_AGAIN: mark("Walk this sheet as well"),
    SheetAction.IGNORE_THIS: mark("Do not walk this sheet"),
}


def question_text(question: SheetQuestion) -> str:
    wording, line = _QUESTIONS_AND_EXPLANATIONS[question.topic][0], question.picked_line
    held = quantity(line.quantity, line.unit) if line else ""
    item = f"{_unbroken(line.item)} {line.description}".strip() if line else ""
    order, tote = _unbroken(question.sheet.order), tote_letter(question.sheet.tote or 0)
    return tr(wording, held=held, item=item, order=order, tote=tote)


def _unbroken(code: str) -> str:
    """Return the code so that a label does not wrap it at a hyphen, slash or space."""
    return re.sub(r"([-/.])", "\\1\N{WORD JOINER}", code).replace(" ", "\N{NO-BREAK SPACE}")


def reply_text(question: SheetQuestion, reply: Reply) -> str:
    if isinstance(reply, SheetAction):
        return tr(_ACTIONS[reply])
    if isinstance(reply, str):
        is_location = question.topic is SheetTopic.WHERE_BACK
        return reply if is_location else tr("Tote {letter}", letter=reply)
    return quantity(reply, question.picked_line.unit if question.picked_line else "")


def explanation(question: SheetQuestion) -> str:
    return tr(_QUESTIONS_AND_EXPLANATIONS[question.topic][1])


def feedback(question: SheetQuestion, reply: Reply) -> str:
    verdict = (
        tr("Right!")
        if reply == question.right
        else tr("Not quite. The answer is: {reply}", reply=reply_text(question, question.right))
    )
    return f"{verdict}\n{explanation(question)}"
