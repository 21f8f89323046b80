"""What is plugged in: joysticks and gamepads, loudspeakers, and DSKYs on the network."""
