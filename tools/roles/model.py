"""The network that vision/roles/network.c runs, and the file of its weights."""

from __future__ import annotations

from pathlib import Path
from typing import Any

import numpy as np
import torch
from scipy.sparse import csr_matrix

from .records import RELATIONS, ROLES

STATE, MESSAGE, ROUNDS = 72, 12, 6
WEIGHT_UNIT = 1 / 4096
LARGEST_WEIGHT = 32767 * WEIGHT_UNIT


class Delivery(torch.autograd.Function):  # type: ignore[misc]
    """Two sparse products: from messages to the means of sets, and from those to the fragments that hear them."""

    @staticmethod
    def forward(context: Any, sent: torch.Tensor, gather: csr_matrix, scatter: csr_matrix) -> torch.Tensor:
        context.matrices = gather, scatter
        return torch.from_numpy(scatter @ (gather @ sent.detach().numpy().reshape(-1, MESSAGE))).view(sent.shape)

    @staticmethod
    def backward(context: Any, slope: torch.Tensor) -> tuple[torch.Tensor, None, None]:
        gather, scatter = context.matrices
        back = gather.T @ (scatter.T @ slope.numpy().reshape(-1, MESSAGE))
        return torch.from_numpy(back).view(slope.shape), None, None


class Network:
    def __init__(self, features: int) -> None:
        heard = RELATIONS * MESSAGE
        one_round = [(STATE, heard), (heard, STATE), (STATE, STATE), (STATE, STATE)]
        shapes = [(features, 2 * STATE), (2 * STATE, STATE), *one_round * ROUNDS, (STATE, len(ROLES))]
        self.layers = torch.nn.ModuleList(torch.nn.Linear(*shape) for shape in shapes)

    def scores(self, features: torch.Tensor, gather: csr_matrix, scatter: csr_matrix) -> torch.Tensor:
        first, second, *middle, last = self.layers
        states = second(first(features).relu_())
        for start in range(0, len(middle), 4):
            send, hear, recall, update = middle[start:start + 4]
            heard = Delivery.apply(send(states).relu_(), gather, scatter)
            states = states + update((hear(heard) + recall(states)).relu_())
        return last(states)

    def save(self, path: Path) -> None:
        shape = [self.layers[0].in_features, RELATIONS, STATE, MESSAGE, ROUNDS, len(ROLES)]
        weights = np.concatenate([part.detach().numpy().ravel()
                                  for layer in self.layers for part in (layer.bias, layer.weight.T)])
        if np.abs(weights).max() > LARGEST_WEIGHT:
            raise ValueError("a weight is too large to store")
        path.write_bytes(np.r_[shape, np.rint(weights / WEIGHT_UNIT)].astype("<i2").tobytes())
