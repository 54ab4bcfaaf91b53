"""The lessons of the Tour, in their order."""

from decomp.teaching.lessons.algorithm import (
    Dominance,
    Gap,
    Iteration,
    Judge,
    LastMark,
    OneStep,
    Tight,
    Waste,
)
from decomp.teaching.lessons.base import Lesson
from decomp.teaching.lessons.chapters import Balanced, Lattices, Leftovers, Networks, Supermodular, Tolls
from decomp.teaching.lessons.problem import Coins, Goal, Star, Triangle
from decomp.teaching.lessons.reasons import Ends, Right

TEN_MINUTES: tuple[Lesson, ...] = (
    Coins(),
    Goal(),
    Star(),
    Triangle(),
    OneStep(),
    Waste(),
    Tight(),
    Dominance(),
    Judge(),
    Gap(),
    LastMark(),
    Iteration(),
    Ends(),
    Right(),
)
CHAPTERS: tuple[Lesson, ...] = Tolls(), Leftovers(), Networks(), Supermodular(), Lattices(), Balanced()
LESSONS = TEN_MINUTES + CHAPTERS
