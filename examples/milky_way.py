"""From a catalogue to a figure: the Milky Way in the supernova remnants.

Run it with the catalogue's path, such as www/samples/remnants.csv.
"""

import sys

import pandas as pd

import cocircle

remnants = pd.read_csv(sys.argv[1])
found = cocircle.detect(remnants, auto=True, frame="galactic")
print(found)

strays = remnants[found.labels == -1]
print(f"Off the plane: {', '.join(strays['name'])}")

found.save("milky-way.svg")
found.save("milky-way.cocircle")
