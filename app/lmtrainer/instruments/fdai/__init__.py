"""The attitude ball with its needles and pointers, and the panel that holds it."""
