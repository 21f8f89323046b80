"""Frames, rotations, gimbal and ball angles, and optics, as pure functions."""
