"""The files that `wakefront profile` writes."""

import io
import os
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from problems.errors import InputError
from problems.tracks.profile import FILE_MARK, Profile
from results.csv_file import csv_text
from results.files import check_file, replaced_whole

_PICTURE_MARK = "wakefront profile"
_PICTURE_FORMATS = (".png", ".svg", ".pdf")
_DAYS_MARK = "date,coverage,trips,"


@dataclass(frozen=True)
class ProfileFiles:
    """Where the service, the picture and the days go; None for one that is not wanted."""

    service: Path | None
    picture: Path | None
    days: Path | None

    def check(self, inputs: Sequence[Path], *, overwrite: bool) -> None:
        """Refuse, before any work, a file that cannot be written or whose content would be lost."""
        if self.picture and self.picture.suffix.lower() not in _PICTURE_FORMATS:
            raise InputError(f"{self.picture}: end its name in {' or '.join(_PICTURE_FORMATS)}.")
        taken = {os.path.realpath(path) for path in inputs}
        marks = ((self.service, FILE_MARK), (self.picture, _PICTURE_MARK), (self.days, _DAYS_MARK))
        for path, mark in marks:
            if path is None:
                continue
            if os.path.realpath(path) in taken:
                raise InputError(f"{path}: is read or written already. Choose another name.")
            taken.add(os.path.realpath(path))
            check_file(path)
            if path.exists() and not path.is_file():
                raise InputError(f"{path}: is not a plain file. Give a file name.")
            if path.exists() and not overwrite and not _is_replaceable(path, mark):
                raise InputError(
                    f"{path}: exists and holds something else. Choose another name, or pass "
                    "--overwrite."
                )

    def write(self, profile: Profile) -> list[Path]:
        """Write each file whole or not at all."""
        contents = {}
        if self.service:
            contents[self.service] = profile.toml().encode()
        if self.picture:
            from results.track_plot import profile_figure

            picture, kind = io.BytesIO(), self.picture.suffix[1:].lower()
            metadata = {"Software" if kind == "png" else "Creator": _PICTURE_MARK}
            profile_figure(profile).savefig(picture, format=kind, dpi=130, metadata=metadata)
            contents[self.picture] = picture.getvalue()
        if self.days:
            contents[self.days] = csv_text(profile.days).encode()
        for path, content in contents.items():
            with replaced_whole(path) as scratch:
                scratch.write_bytes(content)
        return list(contents)


def _is_replaceable(path: Path, mark: str) -> bool:
    with path.open("rb") as file:
        content = file.read(5_000_000)
    return not content or mark.encode() in (
        content if mark == _PICTURE_MARK else content[: len(mark)]
    )
