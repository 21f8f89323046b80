"""The guidance computer. It knows the vehicle only through `lmcore.wiring`."""
