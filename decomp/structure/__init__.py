"""Tests of the hypotheses of the paper's theorems, each with a witness where it fails."""
