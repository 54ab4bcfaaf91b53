"""The lessons of the tour, in their order."""

from decomp.teaching.lessons.algorithm import Dominance, Limits, Tight
from decomp.teaching.lessons.problem import Coins, Triangle
from decomp.teaching.lessons.theorems import Theorems

LESSONS = (Coins(), Triangle(), Tight(), Dominance(), Limits(), Theorems())
