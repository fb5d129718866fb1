"""Design tools. Each takes a Case and gives Findings."""
