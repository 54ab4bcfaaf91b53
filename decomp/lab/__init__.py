"""The counterexample lab: choices of ASC, (⋆)-sufficiency, shrinking and hunting."""
