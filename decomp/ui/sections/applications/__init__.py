"""The pages of the three applications."""
