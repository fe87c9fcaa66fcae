"""Seeded least-cost problems, and their answers found with no solver and none of the code under test."""

import math
import random
from dataclasses import dataclass, replace
from itertools import product

import numpy as np

import xlhydro as x

ROUGHNESS = 0.0002
SIZES = [0.05, 0.075, 0.1, 0.125, 0.15, 0.2, 0.25, 0.3, 0.4]


@dataclass(frozen=True)
class Problem:
    """Pipe n ends at node n, after the pipe that feeds it. The source is node -1. Every node needs 10 m, or its own."""

    pipes: list
    prices: dict
    source_head: float
    slowest: float = 0.0
    fastest: float = 100.0

    def solved(self, sizing):
        prices = list(self.prices.items())
        return x.least_cost_design(
            self.pipes, prices, self.source_head, 10, ROUGHNESS, sizing, self.slowest, self.fastest
        )

    def path(self, node):
        return [] if node < 0 else [*self.path(self.pipes[node][0]), node]

    def flow(self, node):
        return sum(pipe[5] for pipe in self.pipes if node in self.path(pipe[1]))

    def need(self, node):
        elevation, _, _, own = self.pipes[node][4:]
        return elevation + (10 if own is None else own)

    def options(self, node):
        """The loss and the cost of a pipe in each size that it may have."""
        _, _, length, zeta, _, _, fixed, _ = self.pipes[node]
        flow = self.flow(node)
        allowed = [d for d in self.prices if flow == 0 or self.slowest <= 4 * flow / math.pi / d**2 <= self.fastest]
        return {
            d: (x.head_loss(flow, d, length, ROUGHNESS, zeta), self.prices.get(d, 0) * length)
            for d in ([fixed] if fixed else allowed)
        }


def problem(seed, size, sizes=4):
    """With dead ends, trickles, hills, fixed diameters, ties, and prices that need not rise with the size."""
    rng = random.Random(seed)
    reach, most = rng.choice([1, 2, size]), rng.choice([0.02, 0.1]) / size
    pipes = [
        [
            rng.randrange(max(-1, node - reach), node),
            node,
            rng.choice([500, 500, rng.randint(5, 2000)]),
            rng.choice([0, 0, rng.randint(1, 25)]),
            round(rng.uniform(-5, 15), 1),
            rng.choice([0, 1e-5, round(most, 5), round(rng.uniform(0, 2 * most), 5)]),
            rng.choice([None] * 12 + [0.2, 0.315]),
            rng.choice([None] * 6 + [0, 18]),
        ]
        for node in range(size)
    ]
    money, scatter = rng.choice([1e-6, 1, 1, 1e5]), rng.choice([0, 0, 0.4])
    diameters = [*rng.sample(SIZES[:-2], sizes - 1), rng.choice(SIZES[-2:])]
    prices = {d: money * round((10 + 700 * d**1.5) * rng.uniform(1 - scatter, 1 + scatter)) for d in diameters}
    drawn = Problem(pipes, prices, 0, rng.choice([0] * 7 + [0.02]), rng.choice([100, 100, 1.5, 3]))
    # From a little less than any design needs to far more.
    least = [min(drawn.options(node).values(), default=[0])[0] for node in range(size)]
    enough = max(drawn.need(node) + sum(least[it] for it in drawn.path(node)) for node in range(size))
    return replace(drawn, source_head=enough + rng.choice([-0.01, 0, 0.3, 2, 5, 15, 40, 200]))


def cheapest_of_all(problem):
    """Every combination of sizes is tried. Infinite if none will do."""
    nodes = range(len(problem.pipes))
    designs = np.array(list(product(*(problem.options(node).values() for node in nodes)))).reshape(-1, len(nodes), 2)
    serves = [problem.source_head - designs[:, problem.path(n), 0].sum(axis=1) > problem.need(n) - 5e-10 for n in nodes]
    return designs[np.all(serves, axis=0), :, 1].sum(axis=1).min(initial=math.inf)


def _lower_hull(points):
    """The falling part, as arrays of heads and costs."""
    hull = []
    for head, cost in sorted(points):
        if hull and cost >= hull[-1][1]:
            continue
        while len(hull) > 1:
            (head_0, cost_0), (head_1, cost_1) = hull[-2:]
            if (cost_1 - cost_0) * (head - head_0) < (cost - cost_0) * (head_1 - head_0):
                break
            hull.pop()
        hull.append((head, cost))
    return np.array(hull).T


def cheapest_with_splits(problem):
    """From the leaves up, the least cost of all below a node as a function of the head there.

    Mixing sizes makes each such function convex and piecewise linear. Branches add theirs. A pipe before a node gives
    the hull of all sums of one of its sizes and one corner of that node's function.
    """

    def below(node, need):
        curves = [through(pipe[1]) for pipe in problem.pipes if pipe[0] == node]
        least = max([need, *(heads[0] for heads, _ in curves)])
        corners = np.unique([least, *(head for heads, _ in curves for head in heads if head > least)])
        return corners, sum((np.interp(corners, *curve) for curve in curves), np.zeros(len(corners)))

    def through(node):
        corners = list(zip(*below(node, problem.need(node)), strict=True))
        return _lower_hull((h + loss, c + cost) for loss, cost in problem.options(node).values() for h, c in corners)

    if not all(problem.options(node) for node in range(len(problem.pipes))):
        return math.inf
    heads, costs = below(-1, -math.inf)
    return np.interp(problem.source_head, heads, costs) if problem.source_head > heads[0] - 5e-10 else math.inf
