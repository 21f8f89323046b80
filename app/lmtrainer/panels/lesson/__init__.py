"""The side pane: the course, the briefing, the checklist and the coach."""
