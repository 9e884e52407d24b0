"""Reads the tokens and features that export-examples.ts wrote, and cuts them into batches."""

import json
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise
from pathlib import Path

import numpy as np

from arrays import Flags, Ints

BATCH_TOKENS = 4096
# Word 0 is the padding, of which at least three tokens stand between two texts.
PADDING = 0
MARGIN = 3
FIRST_NAME_TAG = 2


@dataclass(frozen=True)
class Batch:
    features: Ints
    """For each distinct word, its feature rows."""
    entries: Ints
    """For each distinct word, its place in the vocabulary, or -1."""
    counts: Ints
    """For each distinct word, how often it occurs in all the examples."""
    words: Ints
    """For each token, its distinct word."""
    tags: Ints
    in_name: Flags
    nameable: Flags
    text_start: Ints
    text_end: Ints


class Examples:
    def __init__(self, work: Path) -> None:
        self.size: dict[str, int] = json.loads((work / "sizes.json").read_text("utf8"))
        self.tokens = np.fromfile(work / "tokens.i32", np.int32)
        words = np.fromfile(work / "words.i32", np.int32).reshape(-1, self.size["featuresPerToken"] + 2)
        self.entries, self.nameable, self.features = words[:, 0], words[:, 1] > 0, words[:, 2:]
        self.counts = np.bincount(self.tokens // self.size["tags"])

    def batches(self) -> Iterator[tuple[float, Batch]]:
        """Each batch, with the share of the examples that came before it."""
        padding = self.tokens == PADDING
        text_starts = np.flatnonzero(padding[:-1] & ~padding[1:]) + 1
        wanted = np.arange(0, text_starts[-1], BATCH_TOKENS)
        cuts = np.unique(text_starts[np.searchsorted(text_starts, wanted)])
        for start, end in pairwise(cuts):
            yield start / len(self.tokens), self.batch(self.tokens[start - MARGIN : end])

    def batch(self, tokens: Ints) -> Batch:
        ids, tags = np.divmod(tokens, self.size["tags"])
        distinct, words = np.unique(ids, return_inverse=True)
        places = np.arange(len(ids))
        return Batch(
            features=self.features[distinct],
            entries=self.entries[distinct],
            counts=self.counts[distinct],
            words=words,
            tags=tags,
            in_name=tags >= FIRST_NAME_TAG,
            nameable=self.nameable[ids],
            text_start=np.maximum.accumulate(np.where(ids == PADDING, places + 1, 0)),
            text_end=np.minimum.accumulate(np.where(ids == PADDING, places, len(ids))[::-1])[::-1],
        )
