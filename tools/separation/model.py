"""The network that vision/separation/network.c runs, and the file of its weights."""

from __future__ import annotations

from pathlib import Path

import numpy as np
import torch
from torch import nn
from torch.nn.functional import interpolate, max_pool2d

WIDTHS = (32, 48, 64, 80, 80)  # from cells of two pixels to cells of thirty-two
DEPTHS = (0, 1, 2, 2, 3)  # residual layers on the way down; each level but the last has one on the way up
SPARSE_LEVELS = 3
# The numbers that it gives for each cell of two pixels, as in vision/separation/network.h.
PLANES = {"lines": 4, "hatching": 4, "text": 4, "roles": 4, "band": 1, "direction": 2, "head": 1, "tip": 2}
WEIGHT_UNIT, LARGEST_WEIGHT = 1 / 4096, 7.99


def active_cells(darkness: torch.Tensor, faint: torch.Tensor) -> list[torch.Tensor]:
    """The finer levels are worked out only in blocks of eight pixels that hold ink, and in their neighbours."""
    blocks = max_pool2d((max_pool2d(darkness, 8) > faint).float(), 3, 1, 1)
    return [interpolate(blocks, scale_factor=2.0 ** (SPARSE_LEVELS - 1 - level)) for level in range(SPARSE_LEVELS)]


def _spread(states: torch.Tensor) -> torch.Tensor:
    """Each cell's numbers go to its four quarters, and stay side by side in memory."""
    count, _, rows, columns = states.shape
    quarters = states.permute(0, 2, 3, 1).reshape(count, rows, columns, 2, -1).transpose(2, 3)
    return quarters.reshape(count, 2 * rows, 2 * columns, -1).permute(0, 3, 1, 2)


class Network:
    def __init__(self) -> None:
        pairs = list(zip(WIDTHS, WIDTHS[1:]))
        self.down = nn.ModuleList([nn.Conv2d(4, WIDTHS[0], 3, padding=1)] + [nn.Conv2d(a, b, 2, 2) for a, b in pairs])
        self.falling = nn.ModuleList(nn.ModuleList(nn.Conv2d(width, width, 3, padding=1) for _ in range(depth))
                                     for width, depth in zip(WIDTHS, DEPTHS))
        self.up = nn.ModuleList(nn.Conv2d(b, 4 * a, 1) for a, b in pairs)
        self.rising = nn.ModuleList(nn.Conv2d(width, width, 3, padding=1) for width in WIDTHS[:-1])
        self.last = nn.Conv2d(WIDTHS[0], sum(PLANES.values()), 1)
        self.layers = nn.ModuleList([self.down, self.falling, self.up, self.rising, self.last])
        for layer in self.down:
            nn.init.kaiming_normal_(layer.weight)
        nn.init.constant_(self.last.bias[:3 * 4], -3)  # most pixels are paper

    def scores(self, darkness: torch.Tensor, active: list[torch.Tensor]) -> torch.Tensor:
        def kept(states: torch.Tensor, level: int) -> torch.Tensor:
            return states.mul_(active[level]) if level < SPARSE_LEVELS else states

        states = nn.functional.pixel_unshuffle(darkness, 2).contiguous(memory_format=torch.channels_last)
        skips = []
        for level, (down, layers) in enumerate(zip(self.down, self.falling)):
            states = kept(down(states), level).relu_()
            for layer in layers:
                states = states + kept(layer(states), level).relu_()
            skips.append(states)
        for level in reversed(range(len(self.up))):
            states = kept(skips[level] + _spread(self.up[level](states)), level).relu_()
            states = states + kept(self.rising[level](states), level).relu_()
        return self.last(states)

    def _in_order(self) -> list[nn.Module]:
        falling = [layer for down, layers in zip(self.down, self.falling) for layer in (down, *layers)]
        return falling + [layer for pair in reversed(list(zip(self.up, self.rising))) for layer in pair] + [self.last]

    def clamp(self) -> None:
        """To what the file can store."""
        for own in self.layers.parameters():
            own.data.clamp_(-LARGEST_WEIGHT, LARGEST_WEIGHT)

    def load(self, path: Path) -> None:
        numbers = torch.from_numpy(np.frombuffer(path.read_bytes(), "<i2") * np.float32(WEIGHT_UNIT))
        for layer in self._in_order():
            for own in (layer.bias.data, layer.weight.data.permute(2, 3, 1, 0)):
                own.copy_(numbers[:own.numel()].view(own.shape))
                numbers = numbers[own.numel():]

    def save(self, path: Path) -> None:
        parts = [own.detach().numpy().ravel() for layer in self._in_order()
                 for own in (layer.bias, layer.weight.permute(2, 3, 1, 0))]
        path.write_bytes(np.rint(np.concatenate(parts) / WEIGHT_UNIT).astype("<i2").tobytes())
