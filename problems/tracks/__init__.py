"""From a recorded track, AIS export or on-board log to a `[service]`."""
