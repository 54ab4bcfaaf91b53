"""The lottery with the fewest sets."""
