"""Writes tests/cli/peers.json: what mplstereonet, PmagPy and astropy make of generated data."""

import json
import random
from importlib.metadata import version
from pathlib import Path
from typing import Any

import mplstereonet
from astropy.coordinates import SkyCoord
from pmagpy import pmag

OUT = Path(__file__).parent.parent / "tests" / "cli" / "peers.json"
FRAMES = {"equatorial": "icrs", "galactic": "galactic", "ecliptic": "barycentricmeanecliptic"}
RNG = random.Random(15)


def angles(count: int, least: float, most: float) -> list[tuple[float, float]]:
    return [
        (round(RNG.uniform(0, 360), 1), round(RNG.uniform(least, most), 1)) for _ in range(count)
    ]


def line(plunge: Any, trend: Any) -> list[float]:
    return [round(float(plunge), 7), round(float(trend), 7)]


def pole(strike: float, dip: float) -> list[float]:
    [plunge], [trend] = mplstereonet.pole2plunge_bearing(strike, dip)
    return line(plunge, trend)


def quadrants() -> list[dict[str, Any]]:
    rows = []
    for strike, side in [
        ("N{}E", "SE"),
        ("N{}E", "NW"),
        ("S{}E", "NE"),
        ("N{}W", "W"),
        ("S{}W", "S"),
    ] * 3:
        cells = [strike.format(RNG.randint(15, 75)), f"{RNG.randint(1, 89)}{side}"]
        rows.append({"cells": cells, "pole": pole(*mplstereonet.parse_strike_dip(*cells))})
    return rows


def girdle() -> dict[str, Any]:
    planes = angles(12, 0, 90)
    fitted = mplstereonet.fit_girdle(*zip(*planes, strict=True))
    return {"planes": planes, "poles": [pole(*plane) for plane in planes], "axis": pole(*fitted)}


def demagnetisation() -> dict[str, Any]:
    directions = angles(10, -90, 90)
    axes = pmag.doprinc([list(direction) for direction in directions])
    return {"directions": directions, "pole": line(axes["V3inc"], axes["V3dec"])}


def star(lon: float, lat: float) -> dict[str, list[float]]:
    position = SkyCoord(lon, lat, unit="deg")
    converted = {name: position.transform_to(frame).spherical for name, frame in FRAMES.items()}
    return {name: [round(it.lat.deg, 9), round(it.lon.deg, 9)] for name, it in converted.items()}


if __name__ == "__main__":
    peers = {
        "versions": {name: version(name) for name in ("mplstereonet", "pmagpy", "astropy")},
        "quadrants": quadrants(),
        "girdles": [girdle() for _ in range(5)],
        "demagnetisations": [demagnetisation() for _ in range(5)],
        "stars": [star(*position) for position in [(0, 90), *angles(20, -90, 90)]],
    }
    OUT.write_text(json.dumps(peers) + "\n", encoding="utf-8")
