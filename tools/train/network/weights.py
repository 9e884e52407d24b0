"""Dense weights, with their optimiser."""

import numpy as np

from arrays import Floats, adam

WEIGHT_DECAY = 0.08


class Weights:
    def __init__(self, random: np.random.Generator) -> None:
        self.random = random
        self.values: dict[str, Floats] = {}
        self.moments: dict[str, tuple[Floats, Floats]] = {}
        self.rate = 0.0

    def __getitem__(self, name: str) -> Floats:
        return self.values[name]

    def add_zeros(self, name: str, *shape: int) -> None:
        self.values[name] = np.zeros(shape, np.float32)
        size = self.values[name].size
        self.moments[name] = np.zeros(size, np.float32), np.zeros(size, np.float32)

    def add_matrix(self, name: str, inputs: int, outputs: int, gain: float = 1.0) -> None:
        self.add_zeros(name, inputs, outputs)
        self.values[name] += self.random.normal(0, gain / np.sqrt(inputs), (inputs, outputs))

    def update(self, name: str, gradient: Floats) -> None:
        flat = np.ascontiguousarray(gradient, np.float32).ravel()
        adam(self.values[name].ravel(), flat, *self.moments[name], self.rate, WEIGHT_DECAY)

    def back(self, name: str, inputs: Floats, d_outputs: Floats) -> Floats:
        """Updates a matrix, and returns the gradient of its inputs."""
        d_inputs = d_outputs @ self.values[name].T
        self.update(name, inputs.T @ d_outputs)
        return d_inputs
