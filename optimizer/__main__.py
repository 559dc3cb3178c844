"""`python -m optimizer` is the `wakefront` command."""

from optimizer.cli import main

main()
