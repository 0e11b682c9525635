"""What stands around the routes: access, limits, errors, logs, metrics and the process's shared state."""
