"""A step's equation, derived from the formula in its cell, so that the two cannot differ."""
