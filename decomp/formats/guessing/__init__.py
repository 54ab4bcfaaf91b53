"""What a text is that has no known heading. A guess needs evidence, and a rival reading is a question."""
