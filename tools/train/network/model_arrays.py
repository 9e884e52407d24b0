"""Writes and reads a model's arrays in the layout of the run time, which pack-model.ts makes into a file."""

from pathlib import Path

import numpy as np

from arrays import Floats
from weights import Weights
from word_layer import WordLayer

BYTE_RANGE = 127


def save(folder: Path, size: dict[str, int], weights: Weights, word_layer: WordLayer) -> None:
    """Folds the constant factors into the matrices."""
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
    np.rint(word_layer.meanings.table() * BYTE_RANGE).astype(np.int8).tofile(folder / "meanings")


def load_meanings(folder: Path, size: dict[str, int]) -> Floats:
    return np.fromfile(folder / "meanings", np.int8).reshape(-1, size["meaning"]).astype(np.float32) / BYTE_RANGE


def load(folder: Path, size: dict[str, int], weights: Weights, word_layer: WordLayer, share: float = 1) -> None:
    """Undoes `save`, but for the meanings. With a `share` below 1, the weights move only so far towards those saved."""
    for name, values in weights.values.items():
        saved = np.fromfile(folder / name, np.float32)
        if name == "wordToFirst":
            saved = saved.reshape(size["word"], size["window"], size["first"]).transpose(1, 0, 2)
        factor = {"meaningToWord": BYTE_RANGE, "topicToSecond": size["reach"]}.get(name, 1)
        values += share * (saved.reshape(values.shape) * factor - values)
    features = np.fromfile(folder / "features", np.int8).reshape(word_layer.features.shape)
    word_layer.features += share * (features * np.fromfile(folder / "featureScale", np.float32) - word_layer.features)
