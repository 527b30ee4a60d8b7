"""Finds a circle with Open3D's RANSAC plane search, for comparison.

Usage: peer.py THRESHOLD ROUNDS, with one unit vector `x y z` a line on standard input.
Prints the plane ax + by + cz + d = 0 and the time that the search alone took: `a b c d seconds`.
"""

import sys
import time

import numpy as np
import open3d


def main(threshold: float, rounds: int) -> None:
    """Search the points on standard input."""
    cloud = open3d.geometry.PointCloud(open3d.utility.Vector3dVector(np.loadtxt(sys.stdin)))
    open3d.utility.random.seed(1)
    start = time.perf_counter()
    plane, _ = cloud.segment_plane(threshold, ransac_n=3, num_iterations=rounds)
    print(*plane, time.perf_counter() - start)


if __name__ == "__main__":
    main(float(sys.argv[1]), int(sys.argv[2]))
