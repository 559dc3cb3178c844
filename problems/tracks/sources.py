"""The files in a user's file: itself, or what a zip or gzip archive holds. All are streamed."""

import gzip
import io
import zipfile
import zlib
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path, PurePosixPath
from typing import IO, Any, TypeAlias

from problems.errors import InputError
from problems.size_limits import ARCHIVE_FILES, MB, TRACK_PACKING_RATIO, TRACK_UNPACKED_BYTES

CHUNK_BYTES = 4 * MB
_ZIP, _GZIP = b"PK\x03\x04", b"\x1f\x8b"
_DATA_SUFFIXES = ("", ".csv", ".tsv", ".txt", ".log", ".dat", ".gpx", ".xml", ".xlsx", ".gz")
_SMALL_BYTES = 50 * MB  # harmless however tightly it is packed

Progress: TypeAlias = Callable[[int, int], None]  # bytes read, and bytes in all


@dataclass(frozen=True)
class Source:
    """One file, unpacked."""

    name: str
    head: bytes  # its first chunk
    rest: Iterator[bytes]
    has_siblings: bool

    def chunks(self) -> Iterator[bytes]:
        """All of it, once."""
        yield self.head
        yield from self.rest


def sources(paths: Sequence[Path], progress: Progress | None = None) -> Iterator[Source]:
    """Each file in turn. Read one to its end, or leave it, before asking for the next."""
    sizes = [_size(path) for path in paths]
    for place, path in enumerate(paths):
        with _readable(str(path)), path.open("rb") as file:
            meter = _Meter(str(path), file, sum(sizes[:place]), sum(sizes), progress)
            yield from _unpacked(str(path), file, meter)


def _size(path: Path) -> int:
    with _readable(str(path)):
        if path.is_dir():
            raise InputError(f"{path}: is a folder. Name the files in it.")
        return path.stat().st_size


@contextmanager
def _readable(name: str) -> Iterator[None]:
    try:
        yield
    except FileNotFoundError:
        raise InputError(f"{name}: no such file. Check the name and the folder.") from None
    except (zipfile.BadZipFile, gzip.BadGzipFile, zlib.error, EOFError):
        raise InputError(f"{name}: is a damaged or cut-off archive. Fetch it again.") from None
    except RuntimeError:  # zipfile's word for a password or an unknown method
        raise InputError(f"{name}: needs a password or another program. Unpack it first.") from None
    except OSError as error:
        raise InputError(f"{name}: cannot be read ({error.strerror or error}).") from None


@dataclass
class _Meter:
    """Counts what comes out of a file, against the limits and for the progress bar."""

    name: str
    file: IO[bytes]
    bytes_before: int
    bytes_in_all: int
    progress: Progress | None
    unpacked: int = 0

    def chunks(self, stream: Any) -> Iterator[bytes]:
        with _readable(self.name):
            while chunk := stream.read(CHUNK_BYTES):
                self.unpacked += len(chunk)
                packed = self.file.tell() if self.file.seekable() else self.unpacked
                self.check(self.unpacked, packed)
                if self.progress:
                    self.progress(self.bytes_before + packed, self.bytes_in_all)
                yield chunk

    def check(self, unpacked: int, packed: int) -> None:
        if unpacked > TRACK_UNPACKED_BYTES:
            raise InputError(
                f"{self.name}: holds more than the limit of {TRACK_UNPACKED_BYTES // MB:,} MB "
                "unpacked. Split it."
            )
        if unpacked > max(_SMALL_BYTES, TRACK_PACKING_RATIO * packed):
            raise InputError(
                f"{self.name}: unpacks to more than the limit of {TRACK_PACKING_RATIO} times its "
                "size, which no recorded track does. If you trust it, unpack it first."
            )


def _unpacked(name: str, file: io.BufferedReader, meter: _Meter) -> Iterator[Source]:
    if file.peek(4).startswith(_ZIP):
        with zipfile.ZipFile(file) as archive:
            if "[Content_Types].xml" not in archive.namelist():  # else it is a workbook
                members = _members(name, archive, meter)
                for member in members:
                    with archive.open(member) as part:
                        yield _source(f"{name}/{member.filename}", part, meter, len(members) > 1)
                return
        file.seek(0)
    yield _source(name, file, meter, has_siblings=False)


def _members(name: str, archive: zipfile.ZipFile, meter: _Meter) -> list[zipfile.ZipInfo]:
    members = [
        member
        for member in archive.infolist()
        if not member.is_dir()
        and not (path := PurePosixPath(member.filename)).name.startswith(".")
        and path.suffix.lower() in _DATA_SUFFIXES
    ]
    if not members:
        raise InputError(f"{name}: holds no CSV, .xlsx or GPX file. Unpack it and name the track.")
    if len(members) > ARCHIVE_FILES:
        raise InputError(f"{name}: holds more than the limit of {ARCHIVE_FILES:,} files. Split it.")
    meter.check(sum(m.file_size for m in members), sum(m.compress_size for m in members))
    return sorted(members, key=lambda member: member.filename)


def _source(name: str, stream: Any, meter: _Meter, has_siblings: bool) -> Source:
    if stream.peek(2).startswith(_GZIP):
        stream = gzip.GzipFile(fileobj=stream)
    chunks = meter.chunks(stream)
    return Source(name, next(chunks, b""), chunks, has_siblings)
