"""The LM from outside, and the IMU's gimbals from the same viewpoint."""
