"""Array types, and the few loops that numpy has no fast form of."""

from collections.abc import Callable
from typing import Any, TypeVar, cast

import numba
import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.floating[Any]]
Ints = NDArray[np.integer[Any]]
Flags = NDArray[np.bool_]

Function = TypeVar("Function", bound=Callable[..., object])


def compiled(function: Function) -> Function:
    return cast("Function", numba.njit(cache=True, fastmath=True)(function))


@compiled
def add_rows(target: Floats, rows: Ints, values: Floats) -> None:
    """`target[rows] += values`, also where rows repeat."""
    for i in range(len(rows)):
        row, value = target[rows[i]], values[i]
        for j in range(len(row)):
            row[j] += value[j]


@compiled
def sum_features(table: Floats, features: Ints) -> Floats:
    sums = np.zeros((len(features), table.shape[1]), np.float32)
    for i in range(len(features)):
        total = sums[i]
        for feature in features[i]:
            if feature:
                row = table[feature]
                for j in range(len(row)):
                    total[j] += row[j]
    return sums


@compiled
def adagrad_features(table: Floats, squares: Floats, features: Ints, gradient: Floats, rate: float) -> None:
    """Updates the rows that were used, each with a step size of its own."""
    for i in range(len(features)):
        values = gradient[i]
        square = 0.0
        for value in values:
            square += value * value / len(values)
        for feature in features[i]:
            if feature:
                squares[feature] += square
                step = np.float32(rate / np.sqrt(squares[feature]))
                row = table[feature]
                for j in range(len(row)):
                    row[j] -= step * values[j]


@compiled
def adam(weights: Floats, gradient: Floats, mean: Floats, square: Floats, rate: float, decay: float) -> None:
    """One AdamW step on flat arrays."""
    for i in range(len(weights)):
        mean[i] += np.float32(0.1) * (gradient[i] - mean[i])
        square[i] += np.float32(0.01) * (gradient[i] * gradient[i] + np.float32(1e-10) - square[i])
        weights[i] -= np.float32(rate) * (mean[i] / np.sqrt(square[i]) + np.float32(decay) * weights[i])


class Dropout:
    """Cuts masks from noise that was drawn once, which is far quicker than drawing each."""

    def __init__(self, random: np.random.Generator, rate: float) -> None:
        self.random = random
        self.noise = ((random.random(1 << 23) >= rate) / (1 - rate)).astype(np.float32)

    def mask(self, values: Floats) -> Floats:
        start = self.random.integers(len(self.noise) - values.size)
        return self.noise[start : start + values.size].reshape(values.shape)

    def rectified(self, values: Floats) -> Floats:
        """The factor that applies ReLU and dropout at once, on the way forward and on the way back."""
        return self.mask(values) * (values > 0)
