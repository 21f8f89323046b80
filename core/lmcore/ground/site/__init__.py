"""Landing site determination from onboard observations (NASA CR-92124, part II)."""
