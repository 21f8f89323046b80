"""The docks of the three desks: landing site, star vector and manual abort."""
