"""Trains the network in one pass over the exported examples, and writes its arrays for pack-model.ts."""

import sys
from pathlib import Path

import numpy as np

from context_layers import ContextLayers
from examples import Examples
from meanings import FixedMeanings, LearnedMeanings, Meanings
from model_arrays import load, load_meanings, save
from weights import Weights
from word_layer import WordLayer

PEAK_RATE = 0.003
PEAK_RATE_GOING_ON = 0.0004
# The mean of the two models keeps most of what is new, and forgets far less than the later one alone.
EARLIER_SHARE = 0.5
WARM_UP = 0.02
REPORT_EVERY = 500


def main(work: Path, seed: int, earlier: Path | None) -> None:
    """With the arrays of an `earlier` model, it goes on from those in small steps."""
    examples = Examples(work)
    size = examples.size
    weights = Weights(np.random.default_rng(seed))
    meanings: Meanings = (
        FixedMeanings(load_meanings(earlier, size), weights.random)
        if earlier
        else LearnedMeanings(work, size["meaning"], weights)
    )
    word_layer = WordLayer(meanings, size, weights)
    context_layers = ContextLayers(size, weights)
    if earlier:
        load(earlier, size, weights, word_layer)
    peak_rate = PEAK_RATE_GOING_ON if earlier else PEAK_RATE
    total = 0.0
    for step, (done, batch) in enumerate(examples.batches(), 1):
        weights.rate = peak_rate * min(0.01 + done / WARM_UP, 1 - done)
        words, learn_words = word_layer.forward(batch)
        loss, d_words = context_layers.learn(batch, words)
        learn_words(d_words)
        total += loss
        if step % REPORT_EVERY == 0:
            print(f"{done:4.0%} loss {total / REPORT_EVERY:.4f}", flush=True)
            total = 0.0
    if earlier:
        load(earlier, size, weights, word_layer, EARLIER_SHARE)
    save(work / "arrays", size, weights, word_layer)


if __name__ == "__main__":
    main(Path(sys.argv[1]), int(sys.argv[2]), Path(sys.argv[3]) if sys.argv[3:] else None)
