"""Finds the great and small circles hidden in points on a sphere.

Each function is the command of its name, and its options are that command's flags.

>>> import cocircle
>>> towns = {"lat": [-0.18, 0.03, 69.65, -0.09, -0.02], "lon": [-78.5, -51.1, 19.0, 34.8, 109.3]}
>>> cocircle.detect(towns, tolerance="50km", circles=1).labels.tolist()
[0, 0, -1, 0, 0]
"""

from ._commands import CocircleWarning, detect, fit, fix, intersect, photo, range, read, side
from ._native import VERSION
from ._records import Circle, Fit, GroupFit, Line, Position, Record
from ._results import Detection, Fits, Photo, Points, Result

__version__ = VERSION

__all__ = [
    "Circle",
    "CocircleWarning",
    "Detection",
    "Fit",
    "Fits",
    "GroupFit",
    "Line",
    "Photo",
    "Points",
    "Position",
    "Record",
    "Result",
    "detect",
    "fit",
    "fix",
    "intersect",
    "photo",
    "range",
    "read",
    "side",
]
