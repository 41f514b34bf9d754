"""From a scenario to its paths, and from paths to gain, maps and profiles."""
