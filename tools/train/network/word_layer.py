"""What the network knows of a token by itself: its hashed features, and its meaning from the vocabulary."""

from collections.abc import Callable

import numpy as np

from arrays import Floats, adagrad_features, add_rows, sum_features
from examples import Batch
from meanings import Meanings
from weights import Weights

FEATURE_RATE = 3.0
# Users' names are often in no list and have no vector, so rare words lose what is known of them now and then.
UNKNOWN_NAME_RATE = 0.12
UNKNOWN_WORD_RATE = 0.02
RARE_COUNT = 400
IDENTITY_COUNT = 1000
SPELLING_DROPOUT = 0.25
FIRST_SPELLING_FEATURE = 4


class WordLayer:
    def __init__(self, meanings: Meanings, size: dict[str, int], weights: Weights) -> None:
        self.meanings, self.weights, self.random = meanings, weights, weights.random
        weights.add_matrix("meaningToWord", size["meaning"], size["word"])
        self.features: Floats = np.zeros((size["featureRows"], size["word"]), np.float32)
        self.squares = np.full(size["featureRows"], 0.05, np.float32)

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
        meanings, learn_meanings = self.meanings.forward(entries)
        sums = sum_features(self.features, features)
        sums[known] += (meanings @ w["meaningToWord"])[entry_of]

        def learn(d_words: Floats) -> None:
            d_sums = d_words * (sums >= 0)
            adagrad_features(self.features, self.squares, features, d_sums, FEATURE_RATE * w.rate)
            d_entries = np.zeros((len(entries), d_sums.shape[1]), np.float32)
            add_rows(d_entries, entry_of, d_sums[known])
            learn_meanings(w.back("meaningToWord", meanings, d_entries))

        return np.maximum(sums, 0), learn
