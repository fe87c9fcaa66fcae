"""Work on many workbooks or many cases: recalculating, sweeping and checking."""
