"""The trainer's engine: a simulated Lunar Module and its guidance computer."""
