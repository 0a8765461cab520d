"""The network that vision/text/reader/frames.c runs, and the file of its weights."""

from __future__ import annotations

from pathlib import Path

import numpy as np
import torch
from torch import nn
from torch.nn.functional import max_pool2d

FRAMES = 2  # from each column of the last layer
# Inputs, outputs, kernel, stride and padding.
LAYERS = [(1, 16, (5, 5), 2, (2, 2)), (16, 32, (3, 3), 1, (1, 1)), (32, 64, (3, 3), 1, (1, 1)),
          (64, 128, (4, 3), 1, (0, 1)), (128, 128, (1, 3), 1, (0, 1)), (128, 128, (1, 5), 1, (0, 2))]
WEIGHT_UNIT = 1 / 2048


class Network:
    def __init__(self, characters: str) -> None:
        self.characters, self.classes = characters, 1 + len(characters)
        self.layers = nn.ModuleList(nn.Sequential(nn.Conv2d(*shape, bias=False), nn.BatchNorm2d(shape[1]))
                                    for shape in LAYERS)
        self.layers.append(nn.Conv2d(LAYERS[-1][1], FRAMES * self.classes, 1))

    def scores(self, patches: torch.Tensor) -> torch.Tensor:
        """By frame, patch and class."""
        first, second, third, column, near, far, last = self.layers
        states = max_pool2d(second(first(patches).relu_()), 2).relu_()
        states = column(max_pool2d(third(states), (2, 1)).relu_()).relu_()
        states = states + near(states).relu_()
        states = states + far(states).relu_()
        return last(states)[:, :, 0].transpose(1, 2).reshape(len(patches), -1, self.classes).transpose(0, 1)

    def save(self, path: Path) -> None:
        """Each normalisation is folded into its layer."""
        parts = []
        for layer in self.layers:
            if isinstance(layer, nn.Conv2d):
                weight, bias = layer.weight, layer.bias
            else:
                gain = layer[1].weight / (layer[1].running_var + layer[1].eps).sqrt()
                weight, bias = layer[0].weight * gain.view(-1, 1, 1, 1), layer[1].bias - layer[1].running_mean * gain
            parts += [bias.detach().numpy(), weight.permute(2, 3, 1, 0).detach().numpy().ravel()]
        numbers = np.rint(np.concatenate(parts) / WEIGHT_UNIT)
        if np.abs(numbers).max() > np.iinfo(np.int16).max:
            raise ValueError("a weight is too large to store")
        path.write_bytes(np.r_[self.classes, numbers].astype("<i2").tobytes())
