"""One module a subcommand. Each imports its heavy parts inside `command`, to keep --help quick."""
