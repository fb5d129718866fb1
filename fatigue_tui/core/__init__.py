"""The mechanics: floats and arrays in MPa, mm, N and °C. No files and no widgets."""
