"""The display and keyboard."""
