"""Exact optimisation routines that know nothing of set systems. Floats may propose; integers decide."""
