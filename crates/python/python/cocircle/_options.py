"""The commands' flags as keyword arguments. A length carries its unit, as in "30deg" or "5km"."""

import os
from collections.abc import Mapping, Sequence
from typing import Any, Literal, Protocol, TypedDict


class Shape(Protocol):
    """A polygon of Shapely or GeoPandas."""

    @property
    def __geo_interface__(self) -> Mapping[str, Any]: ...


class TableOptions(TypedDict, total=False):
    columns: str | Sequence[str | int]
    layout: str
    units: str
    name: str | int
    sheet: str | int
    separator: str
    header_line: int
    encoding: str
    positive: Literal["east", "west"]
    letter_o: Literal["east", "west"]
    lat_positive: Literal["north", "south"]
    totals: Literal["keep", "skip"]
    axial: bool
    no_axial: bool
    azimuth: str | int
    frame: Literal["equatorial", "galactic", "ecliptic"]
    body: str


class ReadOptions(TableOptions, total=False):
    where: str | Sequence[str]


class CircleOptions(ReadOptions, total=False):
    within: str | os.PathLike[str] | Mapping[str, Any] | Shape
    invert: bool
    edges: Literal["flat", "geodesic"]
    projection: Literal["globe", "stereonet", "equal-angle", "equal-area", "lon-lat"]


class DetectOptions(CircleOptions, total=False):
    auto: bool
    radius: str
    circles: int
    through: str | tuple[float, float]
    tolerance: str
    threads: int
    dtheta: float
    ds: float
    grid: Literal["equal-area", "uniform"]
    dphi: float
    voting: Literal["crossed", "sampled"]
    normalize_area: bool


class FitOptions(CircleOptions, total=False):
    weight: str | int
    sigma: str | int
    group_by: str | int
    shared_axis: bool


class FixOptions(TableOptions, total=False):
    spheroid: str | tuple[float, float]


class SurfaceOptions(TypedDict, total=False):
    body: str
    spheroid: str | tuple[float, float]


class PhotoOptions(TypedDict, total=False):
    dtheta: float
    ds: float
    up: str | tuple[float, float]
    draw: str | os.PathLike[str]
