"""Choosing among the lotteries of one instance."""
