"""`wakefront examples`."""

import tomllib

from optimizer.options import JsonOption, print_json


def command(as_json: JsonOption = False) -> None:
    """List the bundled studies."""
    from problems.examples import bundled_studies

    studies = [
        {
            "name": name,
            "description": tomllib.loads(path.read_text(encoding="utf-8"))["description"],
        }
        for name, path in bundled_studies().items()
    ]
    if as_json:
        print_json(studies)
        return
    for study in studies:
        print(f"{study['name']:<20} {study['description']}")
