"""What the functions return."""

import json
import os
from functools import cached_property
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _html
from ._native import Outcome
from ._records import Circle, GroupFit, Line, Position, Record
from ._sources import Source

MAX_LINES_SHOWN = 40


class Result(Record):
    """A command's answer. The fields of its JSON are its attributes."""

    def __init__(self, outcome: Outcome) -> None:
        self._outcome = outcome
        super().__init__(self.to_dict())

    def to_dict(self) -> dict[str, Any]:
        """The command's JSON."""
        fields: dict[str, Any] = json.loads(self._outcome.write("json"))
        return fields

    def export(self, format: str) -> bytes:
        """As table, json, csv, geojson, kml, svg, png or cocircle, as far as it has those."""
        return self._outcome.write(format)

    def save(self, path: str | os.PathLike[str]) -> None:
        """Writes the format that the name ends in. A `.cocircle` is a project for the page."""
        file = Path(path)
        file.write_bytes(self.export(file.suffix.lstrip(".")))

    def __repr__(self) -> str:
        lines = self.export("table").decode().splitlines()
        more = len(lines) - MAX_LINES_SHOWN
        return "\n".join(lines[:MAX_LINES_SHOWN] + (["", f"… and {more} more"] if more > 0 else []))

    def _repr_html_(self) -> str:
        return _html.tables(repr(self))

    def __reduce__(self) -> Any:
        raise TypeError("a result cannot be pickled; pickle its to_dict()")


class Circles(Result):
    """The result of a search or a fit."""

    notes: list[str]

    @cached_property
    def labels(self) -> NDArray[np.intp]:
        """For each row of the input, the index of its circle or group, or -1."""
        return np.frombuffer(self._outcome.labels(), np.int32).astype(np.intp)

    @cached_property
    def rows(self) -> NDArray[np.intp]:
        """For each point that was read, its row in the input."""
        return np.frombuffer(self._outcome.rows(), np.uint32).astype(np.intp)

    def save_project(self, path: str | os.PathLike[str]) -> None:
        """Writes the data and the settings as a project that the page opens."""
        Path(path).write_bytes(self.export("cocircle"))

    def _repr_svg_(self) -> str:
        return self.export("svg").decode()

    def _repr_html_(self) -> str:
        figure = _html.image("image/svg+xml", self.export("svg"), "The points and their circles")
        return super()._repr_html_() + figure


class Detection(Circles):
    """The circles of `detect`, the strongest first."""

    circles: list[Circle]

    def __repr__(self) -> str:
        return super().__repr__() if self.circles else f"No circle among {self.points} points"


class Fits(Circles):
    """The circles of `fit`, a pair for each group."""

    fits: list[GroupFit]
    axis: Position


class Photo(Result):
    """The lines of `photo`. `up` and `tilt_deg` are None where they do not settle those."""

    notes: list[str]
    up: Position | None
    tilt_deg: float | None
    vanishing_points: list[Position]
    lines: list[Line]

    def _repr_html_(self) -> str:
        picture = _html.image("image/png", self.export("png"), "The photo with its lines")
        return super()._repr_html_() + picture


class Points(Result):
    """The points of `read`, which `detect` and `fit` take as they were read."""

    notes: list[str]

    def __init__(self, outcome: Outcome, source: Source) -> None:
        super().__init__(outcome)
        self._source = source
        points = self._fields["points"]
        self.lat: NDArray[np.float64] = np.array([point["lat"] for point in points], dtype=float)
        self.lon: NDArray[np.float64] = np.array([point["lon"] for point in points], dtype=float)
        self.names: list[str] = [point["name"] for point in points]
        indices = [point.get("index", index) for index, point in enumerate(points)]
        self.rows: NDArray[np.intp] = np.frombuffer(outcome.rows(), np.uint32)[indices].astype(
            np.intp
        )

    def __len__(self) -> int:
        return len(self.names)
