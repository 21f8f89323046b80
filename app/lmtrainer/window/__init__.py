"""The main window: its layout, clock, menus and files."""
