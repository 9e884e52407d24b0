"""What the vocabulary knows of each word, as numbers from -1 to 1."""

from collections.abc import Callable
from pathlib import Path
from typing import Protocol

import numpy as np

from arrays import Dropout, Floats, Ints
from weights import Weights

HIDDEN = 128
UNLISTED_RATE = 0.2
# Stands in for the dropout under which the meanings were learned, so that the layers trust them no more than before.
NOISE = 0.12


class Meanings(Protocol):
    def table(self) -> Floats:
        """The meaning of every word in the vocabulary."""

    def forward(self, entries: Ints) -> tuple[Floats, Callable[[Floats], None]]:
        """The meanings of these words, and the function that learns from their gradient."""


class LearnedMeanings:
    """A small network over the pretrained vectors and the ranks in the name lists."""

    def __init__(self, work: Path, width: int, weights: Weights) -> None:
        self.weights = weights
        self.vectors = np.load(work / "vector-inputs.npy").astype(np.float32)
        self.lists = np.load(work / "list-inputs.npy")
        weights.add_matrix("vectorsToHidden", self.vectors.shape[1], HIDDEN)
        weights.add_matrix("listsToHidden", self.lists.shape[1], HIDDEN, 0.3)
        weights.add_zeros("hiddenBias", HIDDEN)
        weights.add_matrix("hiddenToMeaning", HIDDEN, width)
        self.input_dropout = Dropout(weights.random, 0.15)
        self.hidden_dropout = Dropout(weights.random, 0.1)

    def hidden_sums(self, vectors: Floats, lists: Floats) -> Floats:
        w = self.weights
        return vectors @ w["vectorsToHidden"] + lists @ w["listsToHidden"] + w["hiddenBias"]

    def table(self) -> Floats:
        return np.tanh(np.maximum(self.hidden_sums(self.vectors, self.lists), 0) @ self.weights["hiddenToMeaning"])

    def forward(self, entries: Ints) -> tuple[Floats, Callable[[Floats], None]]:
        w = self.weights
        vectors = self.vectors[entries]
        vectors *= self.input_dropout.mask(vectors)
        lists = self.lists[entries] * (w.random.random((len(entries), 1)) >= UNLISTED_RATE)
        hidden = self.hidden_sums(vectors, lists)
        hidden_factor = self.hidden_dropout.rectified(hidden)
        hidden *= hidden_factor
        meanings = np.tanh(hidden @ w["hiddenToMeaning"])

        def learn(d_meanings: Floats) -> None:
            d_hidden = w.back("hiddenToMeaning", hidden, d_meanings * (1 - meanings * meanings)) * hidden_factor
            w.update("vectorsToHidden", vectors.T @ d_hidden)
            w.update("listsToHidden", lists.T @ d_hidden)
            w.update("hiddenBias", d_hidden.sum(axis=0))

        return meanings, learn


class FixedMeanings:
    """Those of an earlier model. Its file holds the table, and not the network that made it."""

    def __init__(self, values: Floats, random: np.random.Generator) -> None:
        self.values, self.random = values, random

    def table(self) -> Floats:
        return self.values

    def forward(self, entries: Ints) -> tuple[Floats, Callable[[Floats], None]]:
        meanings = self.values[entries]
        return meanings + self.random.normal(0, NOISE, meanings.shape).astype(np.float32), lambda _gradient: None
