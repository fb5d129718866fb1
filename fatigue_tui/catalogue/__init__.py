"""Every analysis and study together: their panels, their keys, and evaluating a case."""
