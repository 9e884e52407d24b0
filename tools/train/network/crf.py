"""The loss of a linear-chain CRF over stretches of tokens, each of which lies between two tokens outside any name."""

import numpy as np

from arrays import Flags, Floats, Ints, compiled


@compiled
def crf_gradients(scores: Floats, transitions: Floats, tags: Ints, opens: Flags) -> tuple[float, Floats, Floats]:
    """The loss, and its gradients for the scores and the transitions. `opens` marks the first token of each stretch."""
    count, size = scores.shape
    step = np.exp(transitions.astype(np.float64))
    emit = np.exp(np.minimum(np.maximum(scores.astype(np.float64), -40.0), 40.0))
    forward = np.zeros((count, size))
    outside = np.zeros(size)
    outside[0] = 1
    loss = 0.0
    for i in range(count):
        before = outside if opens[i] else forward[i - 1]
        for a in range(size):
            for b in range(size):
                forward[i, b] += before[a] * step[a, b] * emit[i, b]
        total = forward[i].sum()
        forward[i] /= total
        loss += np.log(total) - scores[i, tags[i]] - transitions[0 if opens[i] else tags[i - 1], tags[i]]

    d_scores = np.zeros((count, size), np.float32)
    d_transitions = np.zeros((size, size), np.float32)
    backward = np.zeros(size)
    pair = np.zeros((size, size))
    for i in range(count - 1, -1, -1):
        if i == count - 1 or opens[i + 1]:
            backward[:] = step[:, 0]
            closing = forward[i] * backward
            loss += np.log(closing.sum()) - transitions[tags[i], 0]
            d_transitions[:, 0] += closing / closing.sum()
            d_transitions[tags[i], 0] -= 1
        before = outside if opens[i] else forward[i - 1]
        total = 0.0
        for a in range(size):
            for b in range(size):
                pair[a, b] = step[a, b] * emit[i, b] * backward[b]
                total += before[a] * pair[a, b]
        for a in range(size):
            backward[a] = 0
            for b in range(size):
                backward[a] += pair[a, b] / total
                chance = before[a] * pair[a, b] / total
                d_scores[i, b] += chance
                d_transitions[a, b] += chance
        d_scores[i, tags[i]] -= 1
        d_transitions[0 if opens[i] else tags[i - 1], tags[i]] -= 1
    return loss, d_scores, d_transitions
