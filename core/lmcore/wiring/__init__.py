"""All that passes between the vehicle and the computer."""
