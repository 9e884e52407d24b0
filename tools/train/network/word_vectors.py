"""Pretrained knowledge of words, as columns of numbers."""

import json
from pathlib import Path

import numpy as np
from huggingface_hub import hf_hub_download
from safetensors import safe_open
from spacy.vocab import Vocab
from tokenizers import Tokenizer  # type: ignore[import-untyped]

from arrays import Floats, Ints

PIECE_MODEL = "google-bert/bert-base-multilingual-cased"


def principal_components(vectors: Floats, components: int) -> Floats:
    vectors = vectors / (np.linalg.norm(vectors, axis=1, keepdims=True) + 1e-6)
    vectors -= vectors[:100_000].mean(axis=0)
    variances, axes = np.linalg.eigh(np.cov(vectors[:100_000].T))
    # Half-way to whitening, so that the strongest components do not drown the rest.
    reduced: Floats = vectors @ (axes[:, -components:] / variances[-components:] ** 0.25).astype(np.float32)
    reduced *= 0.5 / reduced.std()
    return reduced


def rank_columns(ranks: Ints) -> Floats:
    """Whether each word is listed, and how near the top."""
    listed = ranks >= 0
    height = (14 - np.log(np.maximum(ranks, 0) + 20)) / 3
    return np.stack([listed, height * listed], axis=1).astype(np.float32)


class WordVectors:
    """One language's vectors, and the frequency rank of each spelling."""

    def __init__(self, folder: Path, name: str, components: int, *, cased: bool) -> None:
        vocab = Vocab().from_disk(next(folder.glob(f"{name}/*/vocab")))
        words = [(vocab.strings[key], row) for key, row in vocab.vectors.key2row.items()]
        self.cased = cased
        self.ranks: dict[str, int] = {word: rank for rank, (word, _) in enumerate(words) if word.isalpha()}
        vectors = np.asarray(vocab.vectors.data, dtype=np.float32)
        self.vectors = principal_components(vectors[[row for _, row in words]], components)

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


class PieceVectors:
    """The input vectors of a multilingual encoder, which cover French, Spanish and a hundred languages more."""

    def __init__(self, components: int) -> None:
        tokenizer_file = Path(hf_hub_download(PIECE_MODEL, "tokenizer.json"))
        with safe_open(hf_hub_download(PIECE_MODEL, "model.safetensors"), "np") as model:
            table = model.get_tensor("bert.embeddings.word_embeddings.weight")
        self.tokenizer = Tokenizer.from_file(str(tokenizer_file))
        self.vectors = principal_components(table, components)
        pieces = json.loads(tokenizer_file.read_text("utf8"))["model"]["vocab"]
        self.ranks: dict[str, int] = {word: rank for word, rank in pieces.items() if word.isalpha()}

    def describe(self, words: list[str]) -> list[Floats]:
        """For each word in lower case and capitalised, the mean of its pieces, and how few they are."""
        columns: list[Floats] = []
        for form in (str.lower, str.capitalize):
            pieces = [self.tokenizer.encode(form(word), add_special_tokens=False).ids or [0] for word in words]
            counts = np.array([len(ids) for ids in pieces])[:, None]
            sums = np.add.reduceat(self.vectors[np.concatenate(pieces)], np.cumsum(counts) - counts[:, 0])
            columns += [(sums / counts).astype(np.float16), np.hstack([counts == 1, 2 / counts])]
        return columns
