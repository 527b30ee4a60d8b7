"""Each function gives what the command gives."""

import json
import os
import re
import signal
import subprocess
import sys
import threading
import zipfile

import numpy as np
import pandas as pd
import pytest
from PIL import Image

import cocircle
from cocircle import _options


@pytest.mark.parametrize("name", "airports bedding cities earthquakes remnants volcanoes".split())
def test_every_sample_gives_the_commands_members_as_a_path_and_as_a_table(name, samples, command):
    path = samples / f"{name}.csv"
    expected = command("detect", path)
    assert cocircle.detect(path).to_dict() == expected
    assert cocircle.detect(pd.read_csv(path)).to_dict()["circles"] == expected["circles"]


def test_options_are_the_flags(samples, checkout, command):
    bedding, chains = samples / "bedding.csv", checkout / "tests/golden/chains.csv"
    assert cocircle.detect(bedding, auto=True, axial=False).to_dict() == command(
        "detect", bedding, "--auto", "--no-axial"
    )
    fitted = cocircle.fit(chains, group_by="chain", shared_axis=True, where=["age<48", "age>1"])
    flags = "--group-by chain --shared-axis --where age<48 --where age>1".split()
    assert fitted.to_dict() == command("fit", chains, *flags)
    assert fitted.fits[1].great.radius_deg == 90


@pytest.mark.parametrize("name", ["detect", "fit", "points", "photo", "fix", "side"])
def test_the_stubs_name_every_flag_and_no_other(name):
    kinds = {"points": "Read", "side": "Surface"}
    options = getattr(_options, kinds.get(name, name.title()) + "Options")
    text = subprocess.run([os.environ["COCIRCLE"], name, "-h"], capture_output=True)
    flags = re.findall(r"^ +--([a-z-]+)", text.stdout.decode(), re.MULTILINE)
    assert {flag.replace("-", "_") for flag in flags} - {"format"} == set(options.__annotations__)


def test_a_photo_and_the_measures_are_the_commands(samples, command):
    room = samples / "room.jpg"
    assert cocircle.photo(room, dtheta=1).to_dict() == command("photo", room, "--dtheta", "1")
    assert cocircle.photo(Image.open(room)).tilt_deg < 0.4
    assert cocircle.intersect((-33.9, 18.4, "40deg"), (90, 0, "120deg")).to_dict() == command(
        "intersect", "-33.9,18.4,40deg", "90,0,120deg"
    )
    assert cocircle.side((0, 0), (0, 10), (5, 5), spheroid="wgs84").side == "left"
    assert cocircle.range((0, 0), "10deg").outline[0].lat == pytest.approx(10)
    stations = {"lat": [0, 0, 10], "lon": [-10, 10, 0], "distance_deg": [10, 10, 10]}
    position = cocircle.fix(stations).solutions[0]
    assert (position.lat, position.lon) == pytest.approx((0, 0), abs=1e-6)


def test_bad_input_raises_the_commands_message(samples, command):
    path = samples / "airports.csv"
    for options in [{"dtheta": 0}, {"where": "height>3"}, {"through": "Atlantis"}]:
        ((flag, value),) = options.items()
        with pytest.raises(ValueError) as error:
            cocircle.detect(path, **options)
        assert str(error.value) == command("detect", path, f"--{flag}", value)
    for call, cause in [
        (lambda: cocircle.detect(lat=[1, 2, 3], lon=[1, 2]), "differ in length"),
        (lambda: cocircle.detect(lat=[95], lon=[0]), "latitude 95 is outside"),
        (lambda: cocircle.detect(lat=[np.nan], lon=[0]), "NaN"),
        (lambda: cocircle.detect(lat=[], lon=[]), "no data rows"),
        (lambda: cocircle.detect(lat=["a"], lon=[0]), "must hold numbers"),
        (lambda: cocircle.detect(lat=np.zeros((2, 2)), lon=np.zeros(4)), "one dimension"),
        (lambda: cocircle.detect(lat=[1]), "both lat and lon"),
        (lambda: cocircle.detect(path, radios="30deg"), "--radius"),
        (lambda: cocircle.detect(path, radius=30), "30deg"),
        (lambda: cocircle.detect("nowhere.csv"), "cannot read nowhere.csv"),
        (lambda: cocircle.detect(42), "no table"),
        (lambda: cocircle.photo(np.zeros((300, 400), np.uint8)), "twice as wide"),
        (lambda: cocircle.detect(path).export("png"), "cannot be written as png"),
    ]:
        with pytest.raises(ValueError, match=cause):
            call()


def test_notes_are_warnings_from_the_callers_line():
    with pytest.warns(cocircle.CocircleWarning) as caught:
        cocircle.read(lat=[0, 95, np.nan], lon=[0, 0, 0])
    assert "skipped line 2: latitude 95 is outside -90 to 90" in [str(it.message) for it in caught]
    assert {it.filename for it in caught} == {__file__}


def test_another_thread_runs_during_a_search_and_ctrl_c_stops_it(samples):
    # A process that a shell started in the background ignores the signal.
    signal.signal(signal.SIGINT, signal.default_int_handler)
    # The search would take minutes, and the timer can fire only if the GIL is free.
    threading.Timer(0.5, signal.raise_signal, [signal.SIGINT]).start()
    with pytest.raises(KeyboardInterrupt) as interrupt:
        cocircle.detect(samples / "cities.csv", dtheta=0.01, circles=100, threads=1)
    assert interrupt.traceback[-1].name == "run"


def test_a_notebook_gets_a_table_and_a_figure_in_which_text_stays_text():
    table = {"lat": [0, 1, 0, -1], "lon": [0, 40, 80, 120], "site": ["<b>", "<b>", "<b>", "x"]}
    html = cocircle.fit(table, group_by="site")._repr_html_()
    assert "<th>group</th>" in html and "<td>&lt;b&gt;</td>" in html and "<b>" not in html
    assert "data:image/svg+xml" in html
    assert re.fullmatch(
        r"Circle\(.*4 members.*\)", repr(cocircle.detect(table, dtheta=10).circles[0])
    )


def test_the_worked_example_goes_from_a_catalogue_to_a_figure(checkout, samples, tmp_path):
    words = [sys.executable, checkout / "examples/milky_way.py", samples / "remnants.csv"]
    out = subprocess.run(words, cwd=tmp_path, capture_output=True, text=True, check=True).stdout
    assert "b +89." in out
    assert "<svg" in (tmp_path / "milky-way.svg").read_text()
    project = zipfile.ZipFile(tmp_path / "milky-way.cocircle")
    assert json.loads(project.read("cocircle-project.json"))["state"]["frame"] == "galactic"
