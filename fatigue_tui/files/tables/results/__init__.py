"""Test results and spectra: from the columns of a file to the columns that a table declares."""
