"""The gate, the two window layers and the CRF. src/detection/names/tagger/network.ts runs the same steps forward."""

import numpy as np

from arrays import Dropout, Flags, Floats, Ints, add_rows
from crf import crf_gradients
from examples import Batch
from weights import Weights

GATE_LOSS_WEIGHT = 0.3
# Lower than at run time, so that the layers have met all that the gate lets through.
GATE_LOGIT = -5.0


def window(places: Ints, width: int) -> Ints:
    return (places[:, None] + np.arange(width) - width // 2).ravel()


class ContextLayers:
    def __init__(self, size: dict[str, int], weights: Weights) -> None:
        self.size, self.weights = size, weights
        weights.add_matrix("wordToSummary", size["word"], size["summary"], 0.5)
        weights.add_zeros("gateBias", 4)
        weights.add_matrix("wordToFirst", size["window"] * size["word"], size["first"], 1.4)
        weights.add_zeros("firstBias", size["first"])
        weights.add_matrix("firstToSecond", size["secondWindow"] * size["first"], size["second"], 1.4)
        weights.add_matrix("topicToSecond", 2 * size["topic"], size["second"], 0.5)
        weights.add_zeros("secondBias", size["second"])
        weights.add_matrix("secondToTags", size["second"], size["tags"])
        weights.add_zeros("tagBias", size["tags"])
        weights.add_zeros("transitions", size["tags"], size["tags"])
        self.word_dropout = Dropout(weights.random, 0.15)
        self.dropout = Dropout(weights.random, 0.1)

    def learn(self, batch: Batch, words: Floats) -> tuple[float, Floats]:
        """One step. Returns the loss for each token, and the gradient of the words."""
        summary = (words @ self.weights["wordToSummary"])[batch.words]
        d_summary = np.zeros_like(summary)
        d_words = np.zeros_like(words)
        chosen = np.flatnonzero(self.learn_gate(batch, summary, d_summary))

        topic, reach = self.size["topic"], self.size["reach"]
        running = np.zeros((len(summary) + 1, topic), np.float32)
        np.cumsum(summary[:, :topic], axis=0, out=running[1:])
        left = np.maximum(chosen - reach, batch.text_start[chosen])
        right = np.minimum(chosen + 1 + reach, batch.text_end[chosen])
        topics = np.hstack([running[chosen] - running[left], running[right] - running[chosen + 1]]) / reach

        loss, d_topics = self.learn_tags(batch, chosen, words, topics, d_words)

        d_left, d_right = d_topics[:, :topic] / reach, d_topics[:, topic:] / reach
        changes = np.zeros_like(running)
        add_rows(
            changes, np.concatenate([left, chosen, chosen + 1, right]), np.vstack([d_left, -d_left, d_right, -d_right])
        )
        d_summary[:, :topic] = np.cumsum(changes[:-1], axis=0)
        d_distinct = np.zeros((len(words), self.size["summary"]), np.float32)
        add_rows(d_distinct, batch.words, d_summary)
        return loss / len(summary), d_words + self.weights.back("wordToSummary", words, d_distinct)

    def learn_gate(self, batch: Batch, summary: Floats, d_summary: Floats) -> Flags:
        """The gate is a linear guess at whether a token is in a name. Returns the tokens that go on to the layers."""
        width, topic = self.size["window"], self.size["topic"]
        shifts = [(topic + place, width // 2 - place) for place in range(width)]
        logits = self.weights["gateBias"][0] + sum(np.roll(summary[:, column], shift) for column, shift in shifts)
        in_name = batch.in_name
        d_logits = GATE_LOSS_WEIGHT * (0.5 + 0.5 * np.tanh(logits / 2) - in_name) * batch.nameable
        for column, shift in shifts:
            d_summary[:, column] = np.roll(d_logits, -shift)
        self.weights.update("gateBias", np.array([d_logits.sum(), 0, 0, 0]))
        passed: Flags = (logits > GATE_LOGIT + self.weights.random.normal(0, 0.7, len(logits))) | in_name
        return passed & batch.nameable

    def learn_tags(
        self, batch: Batch, chosen: Ints, words: Floats, topics: Floats, d_words: Floats
    ) -> tuple[float, Floats]:
        w = self.weights
        needed, first_rows = np.unique(window(chosen, self.size["secondWindow"]), return_inverse=True)
        word_rows = batch.words[window(needed, self.size["window"])]
        inputs = words[word_rows].reshape(len(needed), -1)
        input_mask = self.word_dropout.mask(inputs)
        inputs *= input_mask
        first = inputs @ w["wordToFirst"] + w["firstBias"]
        first_factor = self.dropout.rectified(first)
        firsts = (first * first_factor)[first_rows].reshape(len(chosen), -1)
        second = firsts @ w["firstToSecond"] + topics @ w["topicToSecond"] + w["secondBias"]
        active = second > 0
        second *= active
        scores = second @ w["secondToTags"] + w["tagBias"]

        opens = np.diff(chosen, prepend=-1) > 1
        loss, d_scores, d_transitions = crf_gradients(scores, w["transitions"], batch.tags[chosen], opens)

        w.update("transitions", d_transitions)
        w.update("tagBias", d_scores.sum(axis=0))
        d_second = w.back("secondToTags", second, d_scores) * active
        w.update("secondBias", d_second.sum(axis=0))
        d_first = np.zeros_like(first)
        add_rows(d_first, first_rows, w.back("firstToSecond", firsts, d_second).reshape(len(first_rows), -1))
        d_first *= first_factor
        w.update("firstBias", d_first.sum(axis=0))
        d_inputs = w.back("wordToFirst", inputs, d_first) * input_mask
        add_rows(d_words, word_rows, d_inputs.reshape(len(word_rows), -1))
        return loss, w.back("topicToSecond", topics, d_second)
