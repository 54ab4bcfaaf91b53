"""Inputs, buttons and text that several pages use."""
