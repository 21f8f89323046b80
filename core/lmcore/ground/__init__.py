"""The ground's tools and the manual abort calculator."""
