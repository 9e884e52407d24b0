"""What the network knows of a token by itself: its hashed features, and its meaning from the vocabulary."""

from collections.abc import Callable
from pathlib import Path

import numpy as np

from arrays import Dropout, Floats, adagrad_features, add_rows, sum_features
from examples import Batch
from weights import Weights

HIDDEN = 128
FEATURE_RATE = 3.0
# Users' names are often in no list and have no vector, so rare words lose what is known of them now and then.
UNKNOWN_NAME_RATE = 0.12
UNKNOWN_WORD_RATE = 0.02
UNLISTED_RATE = 0.2
RARE_COUNT = 400
IDENTITY_COUNT = 1000
SPELLING_DROPOUT = 0.25
FIRST_SPELLING_FEATURE = 4


class WordLayer:
    def __init__(self, work: Path, size: dict[str, int], weights: Weights) -> None:
        self.weights, self.random = weights, weights.random
        self.vectors = np.load(work / "vector-inputs.npy").astype(np.float32)
        self.lists = np.load(work / "list-inputs.npy")
        weights.add_matrix("vectorsToHidden", self.vectors.shape[1], HIDDEN)
        weights.add_matrix("listsToHidden", self.lists.shape[1], HIDDEN, 0.3)
        weights.add_zeros("hiddenBias", HIDDEN)
        weights.add_matrix("hiddenToMeaning", HIDDEN, size["meaning"])
        weights.add_matrix("meaningToWord", size["meaning"], size["word"])
        self.features = np.zeros((size["featureRows"], size["word"]), np.float32)
        self.squares = np.full(size["featureRows"], 0.05, np.float32)
        self.input_dropout = Dropout(self.random, 0.15)
        self.hidden_dropout = Dropout(self.random, 0.1)

    def hidden_sums(self, vectors: Floats, lists: Floats) -> Floats:
        w = self.weights
        return vectors @ w["vectorsToHidden"] + lists @ w["listsToHidden"] + w["hiddenBias"]

    def meanings(self) -> Floats:
        """The meaning of every word in the vocabulary, from -1 to 1."""
        return np.tanh(np.maximum(self.hidden_sums(self.vectors, self.lists), 0) @ self.weights["hiddenToMeaning"])

    def forward(self, batch: Batch) -> tuple[Floats, Callable[[Floats], None]]:
        """A vector for each distinct word, and the function that learns from their gradient."""
        w, chance, count = self.weights, self.random.random, len(batch.entries)
        rates = np.full(count, UNKNOWN_WORD_RATE)
        rates[batch.words[batch.in_name]] = UNKNOWN_NAME_RATE
        forgotten = chance(count) < rates * RARE_COUNT / (RARE_COUNT + batch.counts)
        known = np.flatnonzero((batch.entries >= 0) & ~forgotten)
        features = batch.features.copy()
        features[forgotten | (chance(count) < IDENTITY_COUNT / (IDENTITY_COUNT + batch.counts)), 0] = 0
        spelling = features[:, FIRST_SPELLING_FEATURE:]
        spelling *= chance(spelling.shape) >= SPELLING_DROPOUT

        entries, entry_of = np.unique(batch.entries[known], return_inverse=True)
        vectors = self.vectors[entries]
        vectors *= self.input_dropout.mask(vectors)
        lists = self.lists[entries] * (chance((len(entries), 1)) >= UNLISTED_RATE)
        hidden = self.hidden_sums(vectors, lists)
        hidden_factor = self.hidden_dropout.rectified(hidden)
        hidden *= hidden_factor
        meanings = np.tanh(hidden @ w["hiddenToMeaning"])
        sums = sum_features(self.features, features)
        sums[known] += (meanings @ w["meaningToWord"])[entry_of]

        def learn(d_words: Floats) -> None:
            d_sums = d_words * (sums >= 0)
            adagrad_features(self.features, self.squares, features, d_sums, FEATURE_RATE * w.rate)
            d_entries = np.zeros((len(entries), d_sums.shape[1]), np.float32)
            add_rows(d_entries, entry_of, d_sums[known])
            d_meanings = w.back("meaningToWord", meanings, d_entries) * (1 - meanings * meanings)
            d_hidden = w.back("hiddenToMeaning", hidden, d_meanings) * hidden_factor
            w.update("vectorsToHidden", vectors.T @ d_hidden)
            w.update("listsToHidden", lists.T @ d_hidden)
            w.update("hiddenBias", d_hidden.sum(axis=0))

        return np.maximum(sums, 0), learn
