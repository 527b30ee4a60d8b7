"""The objects of a command's JSON, with their fields as attributes."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

INDICES = ("members", "lines")
NUMBERS = ("membership", "residuals_deg")


class Record:
    """An object of the JSON. Its lists of numbers are NumPy arrays, and its objects are records."""

    def __init__(self, fields: dict[str, Any]) -> None:
        self._fields = fields

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_") or name not in self._fields:
            raise AttributeError(f"this {type(self).__name__} has no {name}")
        value = convert(name, self._fields[name])
        setattr(self, name, value)
        return value

    def __dir__(self) -> list[str]:
        return sorted({*super().__dir__(), *self._fields})

    def __repr__(self) -> str:
        shown = (f"{name}={brief(value)}" for name, value in self._fields.items())
        return f"{type(self).__name__}({', '.join(shown)})"


class Position(Record):
    lat: float
    lon: float


class Fit(Position):
    """A least-squares circle about `lat` and `lon`, with the ellipse of that centre."""

    radius_deg: float
    rms_deg: float
    sigma_major_deg: float
    sigma_minor_deg: float
    sigma_bearing_deg: float


class Circle(Position):
    """A circle that a search found, about `lat` and `lon`."""

    radius_deg: float
    tolerance_deg: float
    members: NDArray[np.intp]
    """Indices among the points that were read. `Detection.rows[members]` are their rows."""
    residuals_deg: NDArray[np.float64]
    fit: Fit
    significant: bool
    chance: str
    arcs: list[Record]

    def __repr__(self) -> str:
        center = f"lat={self.lat:.6g}, lon={self.lon:.6g}, radius_deg={self.radius_deg:.6g}"
        return f"Circle({center}, {len(self.members)} members, {self.chance})"


class GroupFit(Record):
    """The great and the small circle of one group."""

    group: str
    points: int
    great: Fit
    small: Fit
    p_small: float
    prefer: str


class Line(Record):
    """A straight edge in a photo."""

    pole: Position
    start: Position
    end: Position
    length_deg: float
    points: int


KINDS: dict[str, type[Record]] = {
    "circles": Circle,
    "fit": Fit,
    "fits": GroupFit,
    "great": Fit,
    "lines": Line,
    "small": Fit,
}


def convert(name: str, value: Any) -> Any:
    if isinstance(value, dict):
        return KINDS.get(name, Position if "lat" in value else Record)(value)
    if not isinstance(value, list):
        return value
    if name in INDICES + NUMBERS and not (value and isinstance(value[0], dict)):
        return np.array(value, dtype=np.intp if name in INDICES else float)
    return [convert(name, item) for item in value]


def brief(value: Any) -> str:
    if isinstance(value, list):
        return f"[{len(value)} items]"
    if isinstance(value, dict):
        return "(" + ", ".join(f"{name}={brief(it)}" for name, it in value.items()) + ")"
    return f"{value:.6g}" if isinstance(value, float) else repr(value)
