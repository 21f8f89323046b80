"""The truth: the LM's body, jets, engines, IMU, optics, radars and panels."""
