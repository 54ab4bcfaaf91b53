"""Algorithm 1, the rules that give it its sets, and the other constructions of the paper."""
