"""Builds the vocabulary: for each lower-case word, what the word vectors and the name lists know about it."""

import json
import sys
from pathlib import Path

import numpy as np
from spacy.vocab import Vocab

from arrays import Floats, Ints

VOCABULARY_SIZE = 420_000
# A word's priority is its best rank in any source, times these factors.
LIST_RANK_FACTOR = 5.0
CAPITALISED_FACTOR = 0.6


class WordVectors:
    """One language's vectors, cut to their principal components, and the frequency rank of each spelling."""

    def __init__(self, folder: Path, name: str, components: int, *, cased: bool) -> None:
        vocab = Vocab().from_disk(next(folder.glob(f"{name}/*/vocab")))
        words = [(vocab.strings[key], row) for key, row in vocab.vectors.key2row.items()]
        self.cased = cased
        self.ranks: dict[str, int] = {word: rank for rank, (word, _) in enumerate(words) if word.isalpha()}
        vectors = np.asarray(vocab.vectors.data, dtype=np.float32)[[row for _, row in words]]
        vectors /= np.linalg.norm(vectors, axis=1, keepdims=True) + 1e-6
        vectors -= vectors[:100_000].mean(axis=0)
        variances, axes = np.linalg.eigh(np.cov(vectors[:100_000].T))
        # Half-way to whitening, so that the strongest components do not drown the rest.
        reduced = vectors @ (axes[:, -components:] / variances[-components:] ** 0.25).astype(np.float32)
        self.vectors: Floats = reduced * (0.5 / reduced.std())

    def describe(self, words: list[str]) -> list[Floats]:
        """Each word's vector (two if case matters), and its ranks in lower case, capitalised and in capitals."""
        lower, title, upper = (
            np.array([self.ranks.get(form(word), -1) for word in words])
            for form in (str.lower, str.capitalize, str.upper)
        )
        capitalised = np.where(title >= 0, title, upper)
        forms = [lower, capitalised] if self.cased else [np.where(lower >= 0, lower, capitalised)]
        vectors = [(self.vectors[ranks] * (ranks >= 0)[:, None]).astype(np.float16) for ranks in forms]
        return vectors + [rank_columns(ranks) for ranks in (lower, title, upper)]


def rank_columns(ranks: Ints) -> Floats:
    """Whether each word is listed, and how near the top."""
    listed = ranks >= 0
    height = (14 - np.log(np.maximum(ranks, 0) + 20)) / 3
    return np.stack([listed, height * listed], axis=1).astype(np.float32)


def choose_words(sources: list[WordVectors], lists: list[dict[str, int]]) -> list[str]:
    priority: dict[str, float] = {}

    def offer(word: str, rank: float) -> None:
        priority[word] = min(rank, priority.get(word, rank))

    for source in sources:
        for word, rank in source.ranks.items():
            # Very long words are compounds, which their endings give away.
            factor = (CAPITALISED_FACTOR if word.istitle() else 1) * (2 if len(word) > 13 else 1)
            offer(word.lower(), rank * factor)
    for ranks in lists:
        for word, rank in ranks.items():
            offer(word, rank * LIST_RANK_FACTOR)
    return sorted(priority, key=lambda word: (priority[word], word))[:VOCABULARY_SIZE]


def main(vector_folder: Path, work: Path) -> None:
    word_lists: list[list[str]] = json.loads((work / "word-lists.json").read_text("utf8"))
    lists = [{word: rank for rank, word in enumerate(words)} for words in word_lists]
    sources = [
        WordVectors(vector_folder, "en_core_web_lg", 280, cased=False),
        WordVectors(vector_folder, "de_core_news_lg", 150, cased=True),
    ]
    words = choose_words(sources, lists)
    columns = [part for source in sources for part in source.describe(words)]
    np.save(work / "vector-inputs.npy", np.concatenate(columns, axis=1, dtype=np.float16))
    list_columns = [rank_columns(np.array([ranks.get(word, -1) for word in words])) for ranks in lists]
    np.save(work / "list-inputs.npy", np.concatenate(list_columns, axis=1))
    (work / "vocabulary.txt").write_text("\n".join(words), "utf8")


if __name__ == "__main__":
    main(Path(sys.argv[1]), Path(sys.argv[2]))
