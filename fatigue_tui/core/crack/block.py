"""The growth that one block of cycles gives, found without visiting each cycle again.

A cycle's ΔK is the crack's intensity times a range that never changes. With those ranges sorted, the cycles above the
threshold are always the first so many, and their growth is one look-up in a running sum.
"""

import math
from functools import cached_property

import numpy as np

from fatigue_tui.core.arrays import Floats, Indices, floats
from fatigue_tui.core.crack.law import MM_PER_METRE, GrowthLaw

NOTABLE_RISE = 0.002  # A rise of the sum by this share gets its own panel edge in the life integral.
BAND_RATIO = 1.05
NARROWEST_GAP = 1e-3


class BlockGrowth:
    """A block of cycles under one law. `order` lists the cycles that can grow a crack, largest `ranges` first."""

    def __init__(self, law: GrowthLaw, peaks: Floats, valleys: Floats, counts: Floats) -> None:
        self.law = law
        ranges = law.driving_range(peaks, valleys)
        driving = np.flatnonzero((ranges > 0) & (counts > 0))
        self.order: Indices = driving[np.argsort(-ranges[driving])]
        self.ranges = ranges[self.order]
        self._negated_ranges = -self.ranges  # Searching needs a rising order.
        self._weights = counts[self.order] * self.ranges**law.m
        self._bands = None
        if law.name == "forman" and len(driving):
            self._peaks = peaks[self.order]
            # Forman's denominator is (1 − R)·(Kf − Kmax), and 1 − R is the range over the peak.
            self._weights *= self._peaks / self.ranges
            self._bands = _PeakBands(self._peaks, self._weights)
        self._sums = _running_sum(self._weights)

    def per_block(self, intensity: Floats) -> Floats:
        """Growth in mm at each intensity."""
        active = self._active(intensity)
        total = self._sums[active] if self._bands is None else self._bands.total(active, intensity, self.law.Kf)
        return floats(MM_PER_METRE * self.law.C * intensity**self.law.m * total)

    def shares(self, intensity: float) -> Floats:
        """Each cycle's share of the growth at one intensity, in `order`."""
        growth = self._weights.copy()
        growth[self._active(floats([intensity]))[0] :] = 0.0
        if self._bands is not None:
            growth /= _reserve(self.law.Kf, intensity * self._peaks)
        return growth / (growth.sum() or 1.0)

    @property
    def least_intensity(self) -> float:
        """Nothing grows at or under this."""
        return self.law.threshold / float(self.ranges[0]) if len(self.ranges) else math.inf

    @cached_property
    def jumps(self) -> Floats:
        """The intensities at which growth steps up notably, as more cycles pass the threshold."""
        if not self.law.threshold or not len(self.ranges):
            return floats([])
        # Rungs on the sum, rather than a test of each cycle, also catch a crowd of nearly equal cycles.
        rungs = np.floor(np.log(np.maximum(self._sums[1:], 1e-300)) / NOTABLE_RISE)
        rises = np.flatnonzero(np.diff(rungs)) + 1
        return floats(self.law.threshold / np.unique(self.ranges[rises]))

    def _active(self, intensity: Floats) -> Indices:
        """How many cycles are above the threshold."""
        least_range = self.law.threshold / np.maximum(intensity, 1e-200)
        return self._negated_ranges.searchsorted(-least_range)


class _PeakBands:
    """Sums weight/(Kf − Kmax) over the first so many cycles.

    Cycles whose peaks lie about as far below the highest are taken together, at their weighted mean peak. Their
    denominators differ by under 5% at any size, so the sum is right to 0.06%, and exact for a band of one peak.
    """

    def __init__(self, peaks: Floats, weights: Floats) -> None:
        gaps = np.maximum(1 - peaks / peaks.max(), NARROWEST_GAP)
        bands = (np.log(gaps / NARROWEST_GAP) / math.log(BAND_RATIO)).astype(np.uint8)
        by_band = np.argsort(bands, kind="stable")
        # One rising key holds each cycle's band, and its place within the band, so one search serves every band.
        stride = len(peaks) + 1
        self._keys = bands[by_band].astype(np.int64) * stride + by_band
        self._first_keys = np.flatnonzero(np.bincount(bands))[:, np.newaxis] * stride
        self._starts = self._keys.searchsorted(self._first_keys)
        self._weights = _running_sum(weights[by_band])
        self._moments = _running_sum((weights * peaks)[by_band])
        self._highest = np.maximum.reduceat(peaks[by_band], self._starts[:, 0])[:, np.newaxis]

    def total(self, active: Indices, intensity: Floats, Kf: float) -> Floats:
        stops = self._keys.searchsorted(self._first_keys + active)
        weight = self._weights[stops] - self._weights[self._starts]
        moment = self._moments[stops] - self._moments[self._starts]
        mean_peak = np.minimum(moment / np.maximum(weight, 1e-300), self._highest)
        return floats((weight / _reserve(Kf, intensity * mean_peak)).sum(axis=0))


def _reserve(Kf: float, K_max: Floats) -> Floats:
    """Kf − Kmax, kept positive so that a trial step past fracture gives fast growth and not a negative one."""
    return floats(np.maximum(Kf - K_max, 1e-12 * Kf))


def _running_sum(values: Floats) -> Floats:
    """Element n is the sum of the first n values."""
    return np.concatenate(([0.0], np.cumsum(values)))
