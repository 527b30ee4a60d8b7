"""The functions, each of which runs the command of its name."""

from __future__ import annotations

import json
import os
import warnings
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING, Any

from numpy.typing import ArrayLike

from . import _native, _sources
from ._options import (
    DetectOptions,
    FitOptions,
    FixOptions,
    PhotoOptions,
    ReadOptions,
    SurfaceOptions,
)
from ._results import Detection, Fits, Photo, Points, Result
from ._sources import Source

if TYPE_CHECKING:
    from typing_extensions import Unpack

Place = str | Sequence[float]
"""(lat, lon) in degrees."""


class CocircleWarning(UserWarning):
    """Something was assumed, left out or left open."""


def detect(
    data: object = None,
    *,
    lat: ArrayLike | None = None,
    lon: ArrayLike | None = None,
    **options: Unpack[DetectOptions],
) -> Detection:
    """Finds the circles among the points of a file, a table or two arrays of degrees.

    With `auto=True` it needs no other settings. Bad input raises a ValueError.
    """
    return Detection(run("detect", source_of(data, lat, lon), options))


def fit(
    data: object = None,
    *,
    lat: ArrayLike | None = None,
    lon: ArrayLike | None = None,
    **options: Unpack[FitOptions],
) -> Fits:
    """Fits a great and a small circle to points that all belong."""
    return Fits(run("fit", source_of(data, lat, lon), options))


def read(
    data: object = None,
    *,
    lat: ArrayLike | None = None,
    lon: ArrayLike | None = None,
    **options: Unpack[ReadOptions],
) -> Points:
    """Reads the points, as `cocircle points` does."""
    source = source_of(data, lat, lon)
    source = replace(source, options={**source.options, **options})
    return Points(run("points", source, {}), source)


def photo(image: object, **options: Unpack[PhotoOptions]) -> Photo:
    """Finds the lines, vanishing points and tilt of a 360° photo: a file or an array of pixels."""
    return Photo(run("photo", _sources.of_image(image), options))


def fix(stations: object, **options: Unpack[FixOptions]) -> Result:
    """Fixes a position from stations with distance_km, distance_deg or bearing_deg."""
    return Result(run("fix", source_of(stations, None, None), options))


def intersect(
    first: str | tuple[float, float, str],
    second: str | tuple[float, float, str],
    *,
    body: str | None = None,
) -> Result:
    """Finds where two circles meet. Each is (lat, lon, radius), as in (51.5, -0.1, "900km")."""
    return Result(run("intersect", Source(word(first)), {"body": body}, word(second)))


def side(start: Place, end: Place, point: Place, **options: Unpack[SurfaceOptions]) -> Result:
    """Tells on which side of the line from `start` through `end` a point lies, and how far."""
    return Result(run("side", Source(word(start)), options, word(end), word(point)))


def range(center: Place, radius: str, **options: Unpack[SurfaceOptions]) -> Result:
    """Draws the circle of all points at one distance from a centre."""
    return Result(run("range", Source(word(center)), options, word(radius)))


def source_of(data: object, lat: object, lon: object) -> Source:
    if isinstance(data, Points) and lat is None and lon is None:
        return data._source
    return _sources.of_points(data, lat, lon)


def word(parts: Any) -> str:
    is_list = hasattr(parts, "__len__") and not isinstance(parts, str)
    return ",".join(map(str, parts)) if is_list else str(parts)


def plain(value: Any) -> Any:
    """An option's value that JSON does not know."""
    if isinstance(value, os.PathLike):
        return os.fsdecode(value)
    if hasattr(value, "__geo_interface__"):
        return value.__geo_interface__
    if hasattr(value, "unit"):
        return f"{value.value}{value.unit}"
    return value.tolist() if hasattr(value, "tolist") else str(value)


def run(name: str, source: Source, options: Mapping[str, Any], *more: str) -> _native.Outcome:
    merged = {**source.options, **options}
    # Conditions add to those that the points were read with.
    conditions = [source.options.get("where") or [], options.get("where") or []]
    if any(conditions):
        merged["where"] = [
            one for it in conditions for one in ([it] if isinstance(it, str) else it)
        ]
    flags = json.dumps(merged, default=plain, allow_nan=False)
    outcome = _native.run(name, [source.name, *more], flags, source.data)
    for message in outcome.warnings:
        warnings.warn(message, CocircleWarning, stacklevel=3)
    return outcome
