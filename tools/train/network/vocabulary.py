"""Builds the vocabulary: for each lower-case word, what the word vectors and the name lists know about it."""

import json
import math
import sys
from pathlib import Path

import numpy as np

from word_vectors import PieceVectors, WordVectors, rank_columns

VOCABULARY_SIZE = 440_000
# A word's priority is its best rank in any source, times these factors.
LIST_RANK_FACTOR = 5.0
CAPITALISED_FACTOR = 0.6
ORDINARY_RANK = 90_000


def choose_words(sources: list[WordVectors | PieceVectors], lists: list[dict[str, int]]) -> list[str]:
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


def ordinary_words(english: WordVectors, lists: list[dict[str, int]]) -> list[str]:
    """English words that are in no list of names and are mostly written in lower case, most common first."""
    words = [word for word, rank in english.ranks.items() if word.islower() and len(word) > 3 and rank < ORDINARY_RANK]
    lower_case = (word for word in words if english.ranks.get(word.capitalize(), math.inf) > 1.5 * english.ranks[word])
    return [word for word in lower_case if not any(word in ranks for ranks in lists)]


def main(vector_folder: Path, work: Path) -> None:
    word_lists: list[list[str]] = json.loads((work / "word-lists.json").read_text("utf8"))
    lists = [{word: rank for rank, word in enumerate(words)} for words in word_lists]
    english = WordVectors(vector_folder, "en_core_web_lg", 280, cased=False)
    sources: list[WordVectors | PieceVectors] = [
        english,
        WordVectors(vector_folder, "de_core_news_lg", 150, cased=True),
        PieceVectors(110),
    ]
    words = choose_words(sources, lists)
    columns = [part for source in sources for part in source.describe(words)]
    np.save(work / "vector-inputs.npy", np.concatenate(columns, axis=1, dtype=np.float16))
    list_columns = [rank_columns(np.array([ranks.get(word, -1) for word in words])) for ranks in lists]
    np.save(work / "list-inputs.npy", np.concatenate(list_columns, axis=1))
    (work / "ordinary-words.txt").write_text("\n".join(ordinary_words(english, lists)), "utf8")
    (work / "vocabulary.txt").write_text("\n".join(words), "utf8")


if __name__ == "__main__":
    main(Path(sys.argv[1]), Path(sys.argv[2]))
