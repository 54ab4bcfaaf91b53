"""The dialog in which a file is uploaded or pasted, and what was understood of it is corrected."""
