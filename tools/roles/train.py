"""Trains the network on a folder of drawings, and writes its weights."""

from __future__ import annotations

import argparse
from dataclasses import dataclass
from pathlib import Path
from typing import Iterator

import numpy as np
import torch
from scipy.sparse import block_diag, csr_matrix

from .model import Network
from .records import EDGE, RELATIONS, ROLES, Array, Described, add_program, describe, listed, true_roles

SEED = 1
BATCH = 3000  # fragments, or a few more
MOST_FRAGMENTS = 2500  # a drawing with more is nearly all grid or stipple
LEARNING_RATE, WEIGHT_DECAY, LONGEST_STEP = 4e-3, 0.05, 1.0
# To miss an edge costs this many times as much as to miss any other role.
EDGE_WEIGHT = {"pictorial": 3.0, "napkin": 1.2}
USUAL_POINTS = 3000  # in a drawing


@dataclass
class Batch:
    features: Array
    targets: Array  # for each fragment, the weight of each role in the loss
    gather: csr_matrix
    scatter: csr_matrix


def _matrices(ink: Described) -> tuple[csr_matrix, csr_matrix]:
    """The message of fragment F along relation R has the number F * RELATIONS + R."""
    sizes = np.concatenate([one.sizes for one in ink.relations])
    members = np.concatenate([one.members * RELATIONS + kind for kind, one in enumerate(ink.relations)])
    starts = np.cumsum([0] + [len(one.sizes) for one in ink.relations])
    sets = np.column_stack([one.set_of + start for one, start in zip(ink.relations, starts)]).ravel()
    shares = np.repeat(1 / np.maximum(sizes, 1), sizes).astype(np.float32)
    return (csr_matrix((shares, members, np.r_[0, np.cumsum(sizes)]), (len(sizes), len(sets))),
            csr_matrix((np.ones(len(sets), np.float32), sets, np.arange(len(sets) + 1)), (len(sets), len(sizes))))


def _example(picture: Path, ink: Described, genre: str) -> Batch:
    """Ink counts by its length, but a crowded drawing does not drown out a plain one."""
    counts = np.zeros((len(ink.sizes), len(ROLES)), np.float32)
    np.add.at(counts, (np.repeat(np.arange(len(ink.sizes)), ink.sizes), true_roles(picture, ink.points)), 1)
    counts[:, EDGE] *= EDGE_WEIGHT[genre]
    return Batch(ink.features.astype(np.float16), counts / (len(ink.points) * USUAL_POINTS) ** 0.5, *_matrices(ink))


def _joined(examples: list[Batch]) -> Batch:
    return Batch(np.vstack([one.features for one in examples]), np.vstack([one.targets for one in examples]),
                 block_diag([one.gather for one in examples], "csr"),
                 block_diag([one.scatter for one in examples], "csr"))


def batches(program: list[str], pictures: list[Path]) -> Iterator[Batch]:
    pictures = [pictures[index] for index in np.random.default_rng(SEED).permutation(len(pictures))]
    examples: list[Batch] = []
    for picture, ink in zip(pictures, describe(program, pictures)):
        if 0 < len(ink.sizes) <= MOST_FRAGMENTS:
            examples.append(_example(picture, ink, program[1]))
        if examples and (sum(len(one.features) for one in examples) >= BATCH or picture == pictures[-1]):
            yield _joined(examples)
            examples = []


def loss_of(network: Network, batch: Batch) -> torch.Tensor:
    scores = network.scores(torch.from_numpy(batch.features.astype(np.float32)), batch.gather, batch.scatter)
    return -(scores.log_softmax(1) * torch.from_numpy(batch.targets)).sum() / float(batch.targets.sum())


def train(data: list[Batch], epochs: int) -> Network:
    torch.manual_seed(SEED)
    torch.set_num_threads(1)
    torch.set_flush_denormal(True)
    network, rng = Network(data[0].features.shape[1]), np.random.default_rng(SEED)
    optimiser = torch.optim.AdamW(network.layers.parameters(), weight_decay=WEIGHT_DECAY)
    schedule = torch.optim.lr_scheduler.OneCycleLR(optimiser, LEARNING_RATE, epochs * len(data), pct_start=0.1)
    for epoch in range(epochs):
        total = 0.0
        for index in rng.permutation(len(data)):
            optimiser.zero_grad()
            (loss := loss_of(network, data[index])).backward()
            torch.nn.utils.clip_grad_norm_(network.layers.parameters(), LONGEST_STEP)
            optimiser.step()
            schedule.step()
            total += loss.item()
        print(f"epoch {epoch + 1} of {epochs}: loss {total / len(data):.4f}", flush=True)
    return network


def main() -> None:
    parser = argparse.ArgumentParser(prog="tools.roles.train", description=__doc__)
    add_program(parser)
    parser.add_argument("folder", type=Path, help="that tools.roles.drawings filled")
    parser.add_argument("weights", type=Path, help="the file to write")
    parser.add_argument("--epochs", type=int, default=28)
    given = parser.parse_args()
    train(list(batches(given.program, list(listed(given.folder)))), given.epochs).save(given.weights)


if __name__ == "__main__":
    main()
