"""Rebuilds the photos of www/samples from Debian's blender-data. Needs NumPy, OpenEXR and Pillow.

Links name these samples, so a released one must stay as it is: give a new photo a new name.
"""

import subprocess
import tempfile
from pathlib import Path

import numpy as np
import OpenEXR
from PIL import Image

OUT = Path(__file__).parent.parent / "www" / "samples"
WORLDS = Path("usr/share/blender/datafiles/studiolights/world")
SAMPLES = {"room.jpg": "interior.exr", "city.jpg": "city.exr"}
MIDDLE_GREY = 0.3
GAMMA = 2.2


def tone_map(source: Path) -> Image.Image:
    """Reinhard's global operator, about the scene's geometric mean."""
    (channels,) = OpenEXR.File(str(source)).channels().values()
    light = np.maximum(channels.pixels[..., :3].astype(float), 0)
    light *= MIDDLE_GREY / np.exp(np.log(light.mean(axis=2) + 1e-3).mean())
    return Image.fromarray(np.uint8(np.round(255 * (light / (1 + light)) ** (1 / GAMMA))))


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        subprocess.run(["apt-get", "download", "blender-data"], cwd=folder, check=True)
        subprocess.run(["dpkg", "--extract", next(Path(folder).iterdir()), folder], check=True)
        for name, world in SAMPLES.items():
            tone_map(folder / WORLDS / world).save(OUT / name, quality=88, optimize=True)
