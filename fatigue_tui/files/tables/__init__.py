"""One reader for histories, spectra and test results, whatever the format."""
