"""Writes tests/catalogues: generated points, as astropy, GDAL, ObsPy and others save them.

    pip install astropy geopandas obspy pyogrio xlwt
    python scripts/catalogues.py

Every file holds the points of points.csv, in its order. Those whose names start with "refused" must
not be read.
"""

import gzip
import shutil
from pathlib import Path
from typing import Any

import geopandas
import numpy as np
import shapely
import xlwt
from astropy import units
from astropy.io import fits
from astropy.io.votable import from_table
from astropy.table import MaskedColumn, Table
from obspy import UTCDateTime
from obspy.core.event import Catalog, Event, Magnitude, Origin
from obspy.core.inventory import Channel, Inventory, Network, Station

FOLDER = Path(__file__).parent.parent / "tests" / "catalogues"
COUNT = 24
RANDOM = np.random.default_rng(16)
LAT = np.degrees(np.arcsin(RANDOM.uniform(-1, 1, COUNT))).round(6)
LON = RANDOM.uniform(-180, 180, COUNT).round(6)
NAMES = [f"Site {index}" for index in range(COUNT)]


def sky(ra: str = "ra", dec: str = "dec") -> Any:
    """A table with a masked column before the position."""
    mask = np.arange(COUNT) % 5 == 0
    flux = MaskedColumn(np.arange(COUNT, dtype="i2"), mask=mask, fill_value=-99)
    columns = {"name": NAMES, "flux": flux, ra: LON % 360 * units.deg, dec: LAT * units.deg}
    return Table(columns)


def write_fits() -> None:
    table = sky()
    table["spectrum"] = np.ones((COUNT, 7), dtype="f4")
    table["is_star"] = LAT > 0
    table["ra"] = table["ra"].to(units.rad)
    table["dec"] = table["dec"].to(units.arcsec)
    other = fits.table_to_hdu(Table({"band": ["g", "r"], "zero_point": [25.1, 24.7]}))
    image = fits.PrimaryHDU(np.zeros((3, 5), dtype="f4"))
    fits.HDUList([image, other, fits.table_to_hdu(table)]).writeto(FOLDER / "extensions.fits")

    scaled = fits.BinTableHDU.from_columns(
        [
            fits.Column("name", "8A", array=NAMES),
            fits.Column("epochs", "PJ()", array=[np.arange(index % 3) for index in range(COUNT)]),
            fits.Column("GLON", "J", array=np.rint(LON * 1e6)),
            fits.Column("GLAT", "J", array=np.rint(LAT * 1e6)),
        ]
    )
    scaled.header["TSCAL3"] = scaled.header["TSCAL4"] = 1e-6
    plain = FOLDER / "scaled.fits"
    scaled.writeto(plain)
    plain.with_suffix(".fits.gz").write_bytes(gzip.compress(plain.read_bytes(), mtime=0))
    plain.unlink()

    columns = [("name", "A8", NAMES), ("RA", "F11.6", LON % 360), ("DEC", "D20.10", LAT)]
    text = [fits.Column(name, form, array=values) for name, form, values in columns]
    fits.TableHDU.from_columns(text).writeto(FOLDER / "ascii.fits")
    image.writeto(FOLDER / "refused_image.fits")


def write_votables() -> None:
    # The headings point to the errors, and only the UCDs to the position.
    table = sky("c3", "c4")
    table["ra"] = table["dec"] = np.full(COUNT, 0.5)
    table["remark"] = np.array(["é" * (index % 4) for index in range(COUNT)], dtype=object)
    ucds = {"c3": "pos.eq.ra;meta.main", "c4": "pos.eq.dec;meta.main"}
    for name, ucd in (ucds | {"ra": "stat.error;pos.eq.ra", "dec": "stat.error"}).items():
        table[name].meta["ucd"] = ucd
    for form in ["tabledata", "binary", "binary2"]:
        votable = from_table(table)
        votable.get_first_table().get_field_by_id("flux").values.null = -99
        votable.to_xml(str(FOLDER / f"{form}.vot"), tabledata_format=form)


def write_texts() -> None:
    table = sky()
    table.meta["comments"] = ["Generated points"]
    table.write(FOLDER / "masked.tbl", format="ascii.ipac")
    table.write(FOLDER / "degrees.mrt", format="ascii.mrt")
    table["ra"] = table["ra"].to(units.hourangle)
    table["dec"].description = (
        "Declination, as it was measured; unit: rad is what it is not in " * 2
    )
    table.write(FOLDER / "hours.ecsv", delimiter=",")


def write_maps() -> None:
    points = shapely.points(LON, LAT, np.arange(COUNT))
    frame = geopandas.GeoDataFrame({"name": NAMES, "size": LAT * 0}, geometry=points, crs=4326)
    frame.to_file(FOLDER / "heights.shp")
    frame.to_file(FOLDER / "zipped.shp.zip", driver="ESRI Shapefile")
    frame[LAT < 80].to_crs(3857).to_file(
        FOLDER / "refused_mercator.shp.zip", driver="ESRI Shapefile"
    )
    line = shapely.MultiLineString(np.split(np.column_stack([LON, LAT]), 2))
    geopandas.GeoSeries([line], crs=4269).to_file(FOLDER / "lines.shp.zip", driver="ESRI Shapefile")
    sheet = frame.assign(Latitude=LAT, Longitude=LON).set_geometry([None] * COUNT)
    sheet.to_file(FOLDER / "sheet.ods", driver="ODS")

    # Each byte order, in the flavours of ISO and of PostGIS.
    flavours = [{"flavor": "iso"}, {"include_srid": True}]
    rows = ["name,shape"]
    for index, point in enumerate(shapely.set_srid(points, 4326)):
        wkb = shapely.to_wkb(point, hex=True, byte_order=index // 2 % 2, **flavours[index % 2])
        rows.append(f"{NAMES[index]},{wkb}")
    (FOLDER / "wkb.csv").write_text("\n".join(rows) + "\n")


def write_workbook() -> None:
    book = xlwt.Workbook()
    book.add_sheet("About").write(0, 0, "Generated points")
    sheet = book.add_sheet("Sites")
    for row, cells in enumerate([("name", "lat", "lon"), *zip(NAMES, LAT, LON)]):
        for column, cell in enumerate(cells):
            sheet.write(row + 2, column + 1, cell)
    book.save(FOLDER / "second_sheet.xls")


def write_seismology() -> None:
    time = UTCDateTime(2020, 1, 1)
    events = []
    stations = []
    for index, (lat, lon) in enumerate(zip(LAT, LON)):
        first = Origin(resource_id=f"smi:local/first/{index}", time=time, latitude=0, longitude=0)
        final = Origin(
            resource_id=f"smi:local/final/{index}", time=time, latitude=lat, longitude=lon
        )
        magnitude = Magnitude(resource_id=f"smi:local/magnitude/{index}", mag=index / 4)
        event = Event(
            resource_id=f"smi:local/{index}", origins=[first, final], magnitudes=[magnitude]
        )
        event.preferred_origin_id = final.resource_id
        events.append(event)
        channel = Channel("BHZ", "", latitude=1, longitude=2, elevation=0, depth=0)
        stations.append(Station(f"S{index}", lat, lon, elevation=index, channels=[channel]))
    Catalog(events, resource_id="smi:local/all").write(FOLDER / "events.xml", format="QUAKEML")
    inventory = Inventory([Network("XX", stations)], source="Generated", created=time)
    inventory.write(str(FOLDER / "stations.xml"), format="STATIONXML")


def main() -> None:
    shutil.rmtree(FOLDER, ignore_errors=True)
    FOLDER.mkdir()
    rows = [f"{name},{lat},{lon}\n" for name, lat, lon in zip(NAMES, LAT, LON)]
    (FOLDER / "points.csv").write_text("name,lat,lon\n" + "".join(rows))
    write_fits()
    write_votables()
    write_texts()
    write_maps()
    write_workbook()
    write_seismology()


if __name__ == "__main__":
    main()
