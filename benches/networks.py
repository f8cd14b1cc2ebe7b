"""Directed networks to measure on: images with supplies, mines, matchings and roads."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import Any

import dynmincut
import numpy as np
from numpy.random import Generator
from numpy.typing import NDArray

from benches import graphs
from benches.graphs import Graph, Ints

Numbers = NDArray[Any]


@dataclass(frozen=True)
class Network:
    arcs: Ints
    capacities: Numbers
    supply: Numbers
    directed: bool

    def in_integers(self) -> Network:
        """In hundredths. Infinite numbers stay, and so the arrays that hold them stay floats."""

        def rounded(numbers: Numbers) -> Numbers:
            whole = np.sign(numbers) * np.ceil(100 * np.abs(numbers))
            return whole if np.isinf(whole).any() else whole.astype(np.int64)

        return replace(self, capacities=rounded(self.capacities), supply=rounded(self.supply))

    def build(self) -> dynmincut.FlowNetwork:
        options = {"directed": self.directed, "supply": self.supply, "vertices": len(self.supply)}
        return dynmincut.FlowNetwork(self.arcs, self.capacities, threads=1, **options)


def neighbouring_cells(shape: tuple[int, ...]) -> Ints:
    return np.ascontiguousarray(graphs.mesh(shape).edges[:, :2])


def noisy_blobs(cells: int, dimensions: int, noise: float, rng: Generator) -> Network:
    """Restoring a picture of zeros and ones. A supply is the log of a pixel's odds of being one."""
    from scipy.ndimage import gaussian_filter

    side = round(cells ** (1 / dimensions))
    truth = gaussian_filter(rng.normal(size=(side,) * dimensions), side / 20) > 0
    odds = (rng.normal(truth, noise).ravel() - 0.5) / noise**2
    arcs = neighbouring_cells(truth.shape)
    return Network(arcs, np.full(len(arcs), 2 / dimensions), odds, directed=False)


def photograph(name: str) -> Network:
    """Bright against dark in a picture of scikit-image. Contrast is cheap to cut."""
    from skimage import data

    image = getattr(data, name)() / 255
    image = image.mean(axis=2) if image.ndim == 3 else image
    arcs, pixels = neighbouring_cells(image.shape), image.ravel()
    steps = (pixels[arcs[:, 0]] - pixels[arcs[:, 1]]) ** 2
    likeness = np.exp(-steps / (2 * steps.mean()))
    return Network(arcs, 5 * likeness, 4 * (pixels - pixels.mean()), directed=False)


def scattered_seeds(rng: Generator) -> Network:
    """One in a hundred of the darkest and the brightest pixels is a terminal."""
    network = photograph("camera")
    is_seed = (rng.random(len(network.supply)) < 0.01) & (np.abs(network.supply) > 0.8)
    return replace(network, supply=np.where(is_seed, np.copysign(np.inf, network.supply), 0))


def mine(values: Ints) -> Network:
    """Blocks by level from the bottom, row and column. Each needs the five above it dug first."""
    ids = np.arange(values.size).reshape(values.shape)
    above = np.pad(ids[1:], ((0, 0), (1, 1), (1, 1)), constant_values=-1)
    _, rows, columns = values.shape
    places = ((1, 1), (0, 1), (2, 1), (1, 0), (1, 2))
    heads = np.concatenate([above[:, y : y + rows, x : x + columns].ravel() for y, x in places])
    arcs = np.c_[np.tile(ids[:-1].ravel(), len(places)), heads][heads >= 0]
    return Network(arcs, np.full(len(arcs), np.inf), values.ravel(), directed=True)


def ore_body(blocks: int, rng: Generator) -> Ints:
    from scipy.ndimage import gaussian_filter

    side = round((4 * blocks) ** (1 / 3))
    grade = gaussian_filter(rng.normal(size=(side // 4, side, side)), 2)
    return (1000 * (grade / grade.std()).clip(0) ** 2 - 400).astype(np.int64)


def matching(pairs: int, choices: int, rng: Generator) -> Network:
    """Each applicant has so many random choices among as many posts."""
    applicants = pairs // choices
    posts = applicants + rng.integers(0, applicants, (applicants, choices))
    arcs = np.unique(np.c_[np.arange(applicants).repeat(choices), posts.ravel()], axis=0)
    return Network(
        arcs, np.ones(len(arcs), np.int64), np.repeat([1, -1], applicants), directed=True
    )


def streets(graph: Graph, rng: Generator, *, terminals: tuple[Ints, Ints] | None = None) -> Network:
    """One in fifty is a one-way street. Without terminals, traffic starts and ends all over."""
    edges = graph.edges[:, :2]
    arcs = np.concatenate([edges, edges[rng.random(graph.m) >= 0.02, ::-1]])
    if terminals is None:
        supply = rng.choice([-50, 0, 50], graph.n, p=[0.01, 0.98, 0.01])
    else:
        supply = np.zeros(graph.n)
        supply[terminals[0]], supply[terminals[1]] = np.inf, -np.inf
    return Network(arcs, rng.integers(1, 101, len(arcs)), supply, directed=True)
