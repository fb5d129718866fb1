"""Tools for test results. Each takes a Case and gives Findings."""
