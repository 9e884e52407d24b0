"""Trains the network in one pass over the exported examples, and writes its arrays for pack-model.ts."""

import sys
from pathlib import Path

import numpy as np

from context_layers import ContextLayers
from examples import Examples
from weights import Weights
from word_layer import WordLayer

PEAK_RATE = 0.003
WARM_UP = 0.02
REPORT_EVERY = 500
BYTE_RANGE = 127


def save(folder: Path, size: dict[str, int], weights: Weights, word_layer: WordLayer) -> None:
    """Folds the constant factors into the matrices, and lays them out as the run time reads them."""
    folder.mkdir(exist_ok=True)
    feature_scale = np.abs(word_layer.features).max(axis=0) / BYTE_RANGE + 1e-9
    by_place = weights["wordToFirst"].reshape(size["window"], size["word"], size["first"])
    floats = weights.values | {
        "featureScale": feature_scale,
        "meaningToWord": weights["meaningToWord"] / BYTE_RANGE,
        "topicToSecond": weights["topicToSecond"] / size["reach"],
        "wordToFirst": by_place.transpose(1, 0, 2),
    }
    for name, values in floats.items():
        values.astype(np.float32).tofile(folder / name)
    np.rint(word_layer.features / feature_scale).astype(np.int8).tofile(folder / "features")
    np.rint(word_layer.meanings() * BYTE_RANGE).astype(np.int8).tofile(folder / "meanings")


def main(work: Path, seed: int) -> None:
    examples = Examples(work)
    weights = Weights(np.random.default_rng(seed))
    word_layer = WordLayer(work, examples.size, weights)
    context_layers = ContextLayers(examples.size, weights)
    total = 0.0
    for step, (done, batch) in enumerate(examples.batches(), 1):
        weights.rate = PEAK_RATE * min(0.01 + done / WARM_UP, 1 - done)
        words, learn_words = word_layer.forward(batch)
        loss, d_words = context_layers.learn(batch, words)
        learn_words(d_words)
        total += loss
        if step % REPORT_EVERY == 0:
            print(f"{done:4.0%} loss {total / REPORT_EVERY:.4f}", flush=True)
            total = 0.0
    save(work / "arrays", examples.size, weights, word_layer)


if __name__ == "__main__":
    main(Path(sys.argv[1]), int(sys.argv[2]))
