"""The bundled studies: one folder each, with a `study.toml` and the files that it names."""

from pathlib import Path

FOLDER = Path(__file__).parent / "studies"


def bundled_studies() -> dict[str, Path]:
    """Each study's file, by name."""
    return {path.parent.name: path for path in sorted(FOLDER.glob("*/study.toml"))}
