"""Design data that both the simulated vehicle and the computer are built from: jets and mass properties."""
