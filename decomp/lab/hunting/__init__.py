"""Going through many small systems: hunts for examples, and the census of a class."""
