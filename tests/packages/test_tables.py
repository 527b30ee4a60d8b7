"""The tables of other libraries, and the labels of their rows."""

import io

import astropy.units as u
import geopandas
import numpy as np
import pandas as pd
import polars as pl
import pytest
import shapely
from astropy.coordinates import SkyCoord
from astropy.table import MaskedColumn, QTable, Table

import cocircle

# On the equator, but for a blank row, a latitude of 95 and a stranger.
LAT = [0.1, np.nan, -0.1, 95, 0.0, 50, 0.1, -0.1]
LON = [-150.0, np.nan, -80, 0, 10, 30, 70, 140]
LABELS = [0, -1, 0, -1, 0, -1, 0, 0]
FRAME = pd.DataFrame({"Longitude": LON, "Latitude": LAT})
EQUATOR = {"tolerance": "1deg", "circles": 1}


def masked(values):
    return MaskedColumn(np.nan_to_num(values), mask=np.isnan(values))


TABLES = {
    "dict": {"lon": LON, "lat": LAT},
    "pandas": FRAME.set_axis(list("abcdefgh")),
    "nullable": FRAME.convert_dtypes(),
    "index": FRAME.set_index("Latitude"),
    "text": FRAME.astype(object).map(lambda value: f"{value}°", na_action="ignore"),
    "polars": pl.DataFrame({"lat": LAT, "lon": LON}).fill_nan(None),
    "masked": Table({"RA": masked(np.mod(LON, 360)), "Dec": masked(LAT)}),
    "radians": QTable({"lat": np.radians(LAT) * u.rad, "lon": np.radians(LON) * u.rad}),
    "rows": FRAME.to_dict("records"),
    "records": FRAME.to_records(index=False),
    "geopandas": geopandas.GeoDataFrame(
        {"lat": range(8)}, geometry=geopandas.points_from_xy(LON, LAT)
    ),
    "csv": ("# Towns\n" + FRAME.to_csv(index=False).replace("\n", "\n\n", 2)).encode(),
}


@pytest.mark.parametrize("kind", TABLES)
def test_skipped_rows_do_not_shift_the_labels(kind):
    found = cocircle.detect(TABLES[kind], **EQUATOR)
    assert found.labels.tolist() == LABELS
    assert found.rows[found.circles[0].members].tolist() == [0, 2, 4, 6, 7]


def test_nor_do_filtered_rows_or_a_region():
    assert cocircle.detect(lat=LAT, lon=LON, **EQUATOR).labels.tolist() == LABELS
    east = [-1, -1, -1, -1, 0, -1, 0, 0]
    assert cocircle.detect(lat=LAT, lon=LON, where="lon>0", **EQUATOR).labels.tolist() == east
    assert (
        cocircle.detect(FRAME, within=shapely.box(0, -9, 170, 9), **EQUATOR).labels.tolist() == east
    )
    points = cocircle.read(io.StringIO(FRAME.to_csv()), where="Longitude>0")
    assert points.rows.tolist() == [4, 5, 6, 7] and points.lon.tolist() == [10, 30, 70, 140]
    assert cocircle.fit(points, where="Latitude<9").labels.tolist() == east


def test_declared_systems_and_units_are_honoured():
    towns = geopandas.GeoSeries.from_xy([18.4, -21.9], [-33.9, 64.1], crs=4326)
    assert cocircle.read(towns.to_crs(3857)).lat == pytest.approx([-33.9, 64.1])
    track = geopandas.GeoDataFrame(geometry=[shapely.LineString([(1, 2), (3, 4)])])
    assert cocircle.read(track).lon.tolist() == [1, 3]
    assert cocircle.read(lat=[0.5] * u.rad, lon=[1] * u.hourangle).lon == pytest.approx([15])

    stars = SkyCoord([101.287, 279.235] * u.deg, [-16.716, 38.784] * u.deg)
    for table in [
        stars,
        stars.fk4,
        stars.galactic,
        Table({"star": ["Sirius", "Vega"], "at": stars}),
    ]:
        assert cocircle.read(table, frame="galactic").lat == pytest.approx(
            stars.galactic.b.deg, abs=1e-4
        )


def test_an_array_without_headings_is_read_only_where_its_order_is_plain():
    assert cocircle.read(np.array([LON, LAT]).T[[0, 2, 4, 5, 6, 7]]).lat.max() == 50
    with pytest.raises(ValueError, match="--columns"):
        cocircle.read(np.random.default_rng(1).uniform(10, 60, (50, 3)))
