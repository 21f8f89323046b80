"""Docks and side panes, built from standard widgets."""
