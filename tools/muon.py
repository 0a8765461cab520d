"""The Muon optimiser of Jordan et al., with Adam for whatever is no inner layer's weights."""

from __future__ import annotations

import torch

RATE, PLAIN_RATE, WEIGHT_DECAY, MOMENTUM = 0.012, 3e-3, 0.02, 0.92
WARM_STEPS, LONGEST_STEP = 100, 5.0


def _orthogonal(step: torch.Tensor) -> torch.Tensor:
    """By Newton and Schulz's iteration."""
    matrix = step.flatten(1)
    is_tall = len(matrix) > matrix.shape[1]
    matrix = (matrix.T if is_tall else matrix) / (matrix.norm() + 1e-9)
    for _ in range(5):
        gram = matrix @ matrix.T
        matrix = 3.4445 * matrix + (2.0315 * gram @ gram - 4.775 * gram) @ matrix
    return (matrix.T if is_tall else matrix).reshape(step.shape)


class Muon:
    """Its rate rises, stays, and then falls over the last two thirds of `steps`."""

    def __init__(self, layers: torch.nn.Module, outer: set[torch.Tensor], steps: int) -> None:
        self.layers, self.steps, self.taken = layers, steps, 0
        self.speeds = {own: torch.zeros_like(own) for own in layers.parameters() if own.dim() > 1 and own not in outer}
        self.plain = torch.optim.Adam([own for own in layers.parameters() if own not in self.speeds], betas=(0.9, 0.98))

    def descend(self, loss: torch.Tensor) -> None:
        self.layers.zero_grad()
        loss.backward()
        torch.nn.utils.clip_grad_norm_(self.layers.parameters(), LONGEST_STEP)
        self.taken += 1
        share = min(self.taken / WARM_STEPS, 1, 1.5 * (1 - self.taken / self.steps) + 0.01)
        self.plain.param_groups[0]["lr"] = PLAIN_RATE * share
        self.plain.step()
        for weight, speed in self.speeds.items():
            speed.mul_(MOMENTUM).add_(weight.grad)
            weight.data.mul_(1 - RATE * share * WEIGHT_DECAY).sub_(_orthogonal(weight.grad + MOMENTUM * speed),
                                                                   alpha=RATE * share)
