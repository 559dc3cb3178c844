"""The `wakefront` command. Each module of `optimizer.commands` with a `command` is a subcommand."""

import pkgutil
from importlib import import_module
from typing import Annotated

import typer

from optimizer import __version__, commands

# The order in which a user meets them.
_ORDER = ("examples", "new", "evaluate", "optimize", "show", "export", "sweep", "uncertainty")

app = typer.Typer(
    add_completion=False,
    no_args_is_help=True,
    rich_markup_mode=None,
    pretty_exceptions_enable=False,
)


def _print_version(wanted: bool) -> None:
    if wanted:
        print(f"wakefront {__version__}")
        raise typer.Exit


@app.callback()
def _wakefront(
    version: Annotated[
        bool,
        typer.Option(
            "--version", callback=_print_version, is_eager=True, help="Print the version."
        ),
    ] = False,
) -> None:
    """Find the vessel designs whose lifetime cost cannot fall unless emissions rise."""


_names = [module.name for module in pkgutil.iter_modules(commands.__path__)]
for _name in sorted(_names, key=lambda name: (*_ORDER, name).index(name)):
    app.command(_name)(import_module(f"{commands.__name__}.{_name}").command)
