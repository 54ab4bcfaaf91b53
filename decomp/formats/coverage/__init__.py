"""The layouts of the two tables of a coverage problem."""
