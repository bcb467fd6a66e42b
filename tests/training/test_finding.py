from collections import Counter
from random import Random

import pytest
from hypothesis import given

from tests.builders import order_of
from tests.training.strategies import projects
from uzone_desktop.model import Item, Project, Zone
from uzone_desktop.training.finding import FindAnswer, FindQuiz, question_weights


def times_asked(project, misses):
    quizzes = (FindQuiz(project, misses, Random(seed)) for seed in range(150))
    return Counter(question.code for quiz in quizzes for question in quiz.questions)


@given(projects())
def test_a_round_asks_for_different_stillages_that_are_in_use(project):
    asked = [question.stillage for question in FindQuiz(project, {}, Random(0)).questions]
    assert len(asked) == len(set(asked)) == min(10, len(project.zone.usable_stillages))
    assert not set(asked) & project.zone.out_of_use


def test_frequent_items_and_past_mistakes_come_up_more_often():
    items = (Item("P0", stillage=1), Item("rare", stillage=2), Item("missed", stillage=3))
    asked = times_asked(Project(items=items, orders=(order_of((1, 1)),)), {"missed": 2})
    assert min(asked["P0"], asked["missed"]) > 1.5 * asked["rare"]


def test_a_miss_is_asked_once_more_in_the_same_round():
    quiz = FindQuiz(Project(), {}, Random(0))
    hard = quiz.question
    while not quiz.finished:
        quiz.answer(0 if quiz.question == hard else quiz.question.stillage, 1)
    assert [answer.question for answer in quiz.answers].count(hard) == 2
    assert (quiz.missed, quiz.score) == ([hard], 80)


@pytest.mark.parametrize(("seconds", "score"), [(5, 100), (10, 75), (600, 50)])
def test_slow_answers_earn_less(seconds, score):
    quiz = FindQuiz(Project(), {}, Random(0))
    while not quiz.finished:
        quiz.answer(quiz.question.stillage, seconds)
    assert quiz.score == score


def test_an_item_in_two_stillages_is_asked_once_and_found_in_either():
    project = Project(Zone(1, 1, 1), (Item("P0", stillage=1, other_stillages=(3,)),))
    for seed in range(20):
        asked = [each for each in FindQuiz(project, {}, Random(seed)).questions if each.item]
        assert len(asked) <= 1
        for question in asked:
            assert [FindAnswer(question, at, 1).right for at in (1, 2, 3)] == [True, False, True]


def test_what_closed_orders_took_comes_up_more_often():
    project = Project(items=(Item("P0", stillage=1), Item("rare", stillage=2)))
    weights = question_weights(project, {}, [order_of((1, 1))])
    assert [weight for question, weight in weights.items() if question.item] == [5, 1]
