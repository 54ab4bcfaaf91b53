"""Things to take away: the player as one file, a frame as a drawing, and tables."""
