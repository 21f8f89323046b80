"""Keyboard and game controllers, turned into commands."""
