"""Numbers only: the curves, factors and sums that the analyses share."""
