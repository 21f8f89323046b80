"""A star vector from separately timed cursor and spiral readings (MSC note 71-FM-242)."""
