"""The track points of a GPX file. It is streamed, and may declare no entities."""

import codecs
import re
from collections.abc import Iterator, Sequence
from typing import Any
from xml.parsers import expat

import pyarrow as pa

from problems.errors import InputError
from problems.readers.text import detect_encoding
from problems.size_limits import MB, TRACK_LINE_BYTES
from problems.tracks.cells import Rows
from problems.tracks.sources import Source

_HEADINGS = ("time", "lat", "lon", "speed")
_DEEPEST = 100


def is_xml(head: bytes) -> bool:
    """Whether a file that starts so is XML, in any encoding."""
    return (
        re.match(rb"[\xef\xbb\xbf\xff\xfe\s]*<[?!\w]", head[:400].replace(b"\0", b"")) is not None
    )


def gpx_rows(source: Source) -> Rows:
    """The points of all tracks and segments, as a table."""
    return Rows(_HEADINGS, ("", "", "", "m/s"), ".", lambda places, _: _batches(source, places))


class _Points:
    """What the parser calls."""

    def __init__(self, name: str) -> None:
        self.name = name
        self.finished: list[dict[str, str]] = []
        self.point: dict[str, str] | None = None
        self.text = ""
        self.depth = 0

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        tag, self.text = tag.rpartition(":")[2], ""
        if (self.depth == 0 and tag != "gpx") or self.depth > _DEEPEST:
            raise InputError(f"{self.name}: is XML but not GPX. Export the track as GPX or CSV.")
        self.depth += 1
        if tag in ("trkpt", "rtept"):
            self.point = attributes

    def characters(self, text: str) -> None:
        self.text = (self.text + text).lstrip()[:100]

    def end(self, tag: str) -> None:
        tag, self.depth = tag.rpartition(":")[2], self.depth - 1
        if self.point is not None and tag in ("time", "speed"):
            self.point[tag] = self.text.strip()
        elif self.point is not None and tag in ("trkpt", "rtept"):
            if "time" in self.point:
                self.finished.append(self.point)
            self.point = None

    def refuse(self, *_: Any) -> None:
        raise InputError(
            f"{self.name}: declares XML entities, which GPX does not use and which are never "
            "expanded. Remove its <!DOCTYPE ...>."
        )


def _batches(source: Source, places: Sequence[int]) -> Iterator[tuple[pa.Table, int]]:
    points, parser = _Points(source.name), expat.ParserCreate("utf-8")
    parser.buffer_text = True
    parser.StartElementHandler, parser.EndElementHandler = points.start, points.end
    parser.CharacterDataHandler = points.characters
    parser.EntityDeclHandler = parser.AttlistDeclHandler = points.refuse
    decoder = codecs.getincrementaldecoder(detect_encoding(source.head, source.name))("replace")
    fed = count = 0
    try:
        for chunk in source.chunks():
            text = decoder.decode(chunk)
            data = (text if fed else text.lstrip("\ufeff \t\r\n")).encode()
            parser.Parse(data)
            fed += len(data)
            if fed - parser.CurrentByteIndex > TRACK_LINE_BYTES:
                raise InputError(
                    f"{source.name}: has a tag beyond the limit of {TRACK_LINE_BYTES // MB} MB."
                )
            found, points.finished = points.finished, []
            count += len(found)
            cells = {str(p): [point.get(_HEADINGS[p], "") for point in found] for p in places}
            yield pa.table({place: pa.array(cells[place], pa.string()) for place in cells}), 0
        parser.Parse(b"", True)
    except expat.ExpatError as error:
        raise InputError(
            f"{source.name}: is damaged or cut off ({error}). Export it again."
        ) from None
    if not count:
        raise InputError(
            f"{source.name}: holds no voyage: it has no track points with times. Export the "
            "recorded track, not a planned route."
        )
