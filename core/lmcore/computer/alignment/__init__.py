"""Platform alignment in flight and on the Moon, and IMU compensation (GSOP 5.6.2 to 5.6.4, 5.6.13)."""
