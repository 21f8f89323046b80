"""Lessons and drills: their files, the demonstrator, the checklist, grading, and saved runs."""
