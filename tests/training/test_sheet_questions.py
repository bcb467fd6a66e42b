from random import Random

from hypothesis import given, settings
from hypothesis import strategies as st

from tests.training.strategies import projects
from uzone_desktop.jobs import Job
from uzone_desktop.model.batch import tote_letter
from uzone_desktop.model.sheet import SheetKind
from uzone_desktop.text.sheet_questions import reply_text
from uzone_desktop.training.sheet_questions import SheetTopic, sheet_questions
from uzone_desktop.training.tote_questions import tote_questions

AT_ONCE = Job(cancelled=lambda: True)  # any route will do


@settings(max_examples=30)
@given(projects(), st.integers(0, 99))
def test_each_right_answer_stands_on_the_sheet(project, seed):
    asked = {each.topic: each for each in sheet_questions(project, Random(seed), AT_ONCE)}
    assert len(asked) == 7
    for question in asked.values():
        assert question.right in question.replies
        assert len(set(question.replies)) == len(question.replies) <= 3
    more, fewer, same = (
        asked[each]
        for each in (SheetTopic.PICK_MORE, SheetTopic.KEEP_FEWER, SheetTopic.UNMENTIONED)
    )
    sheet = more.sheet
    [back] = sheet.put_back
    picks = {line.item: line.quantity for line in sheet.pick}
    assert sheet.kind is SheetKind.CHANGE
    assert picks[more.picked_line.item] == more.right
    assert (back.item, back.quantity) == (
        fewer.picked_line.item,
        fewer.picked_line.quantity - fewer.right,
    )
    where = asked[SheetTopic.WHERE_BACK]
    assert sheet.location(back) == where.right == reply_text(where, where.right)
    assert same.picked_line.item not in [*picks, back.item]


@settings(max_examples=30)
@given(projects(), st.integers(0, 99))
def test_each_right_answer_on_totes_follows_from_the_batch_sheet(project, seed):
    for question in tote_questions(project, Random(seed), AT_ONCE):
        line, totes = question.picked_line, question.sheet.batch.totes
        shares = {
            tote_letter(at): each.quantity
            for at, tote in enumerate(totes)
            for each in tote.pick
            if line and each.item == line.item
        }
        own = tote_letter([tote.order for tote in totes].index(question.sheet.order))
        right = {
            SheetTopic.TOTE_OF_ORDER: own,
            SheetTopic.TOTE_OF_ITEM: "".join(shares),
            SheetTopic.TOTAL_TO_TAKE: sum(shares.values()),
            SheetTopic.SHARE_OF_TOTE: shares.get(own),
        }
        assert question.right == right[question.topic]
        assert question.replies.count(question.right) == 1
