"""The trainer's engine: a simulated Lunar Module and its computer. `lmcore.api` is its public face."""
