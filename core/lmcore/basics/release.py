"""The release, which a saved run names beside its verdict."""

RELEASE = "2.1.0"
FIRST_RELEASE = "1.0.0"  # its files name none
