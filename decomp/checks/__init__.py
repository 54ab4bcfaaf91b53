"""Checks of a result against its instance, apart from the method that found it."""
