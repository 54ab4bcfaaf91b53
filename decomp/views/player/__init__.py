"""A result as the frames that the player paints: one file for each way of getting it."""
