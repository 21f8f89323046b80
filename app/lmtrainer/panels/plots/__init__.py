"""Live plots of the autopilot at work. Importing one of the modules loads pyqtgraph."""
