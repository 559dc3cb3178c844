"""Distances on the earth, and a weighted median."""

import numpy as np
from pyproj import Geod

from evaluators.arrays import Array

_EARTH = Geod(ellps="WGS84")


def course_and_metres(
    latitude: Array, longitude: Array, to_latitude: Array, to_longitude: Array
) -> tuple[np.ndarray, np.ndarray]:
    """The geodesic from one place to another."""
    ends: Array = np.broadcast_arrays(longitude, latitude, to_longitude, to_latitude)
    course, _, length = _EARTH.inv(*ends)
    return np.asarray(course), np.asarray(length)


def metres(latitude: Array, longitude: Array, to_latitude: Array, to_longitude: Array) -> Array:
    """The distance from one place to another."""
    return course_and_metres(latitude, longitude, to_latitude, to_longitude)[1]


def weighted_median(values: Array, weights: Array) -> float:
    """The value below which half of the weight lies."""
    return float(np.quantile(values, 0.5, weights=weights, method="inverted_cdf"))
