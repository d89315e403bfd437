"""The coupled solver's peer: each strain step of the theory `linear` as a sparse QP for CVXOPT.

It is built from the tensors of docs/model.md and shares nothing with the C code. The unknowns are
each system's mean slip, its slip at the nodes of the half width, and bounds on the size of its
slip increments and on its GND densities, which make the two kinks linear constraints.
"""
import itertools
import math
import time
from typing import Any, Iterator, NamedTuple, Sequence

import cvxopt
import numpy as np
from scipy import sparse

Array = Any


class Setting(NamedTuple):
    cells: int
    reach: float  # half the cells lie within about this many decay lengths √k of the wall
    tolerance: float  # CVXOPT's, on the duality gap and the residuals


class Layer(NamedTuple):
    """The test's products of the load E and the systems' tensors P."""
    modulus: float  # M
    schmid: Array  # S
    mean_stiffness: Array  # B
    local_stiffness: Array  # A
    gnd_factors: Array  # c
    stress_share: float
    k: float
    half_width: float
    peierls: float


def unit(vector: Sequence[float]) -> Array:
    return np.array(vector) / np.linalg.norm(vector)


def slip_systems(row: dict[str, str]) -> list[tuple[Array, Array]]:
    """Directions and plane normals in the layer's axes, for planar systems or fcc."""
    def numbers(column: str) -> list[float]:
        return [float(word) for word in row[column].split()]

    if row["lattice"] != "fcc":
        return [(np.array([math.cos(a), 0, math.sin(a)]), np.array([-math.sin(a), 0, math.cos(a)]))
                for a in map(math.radians, numbers("angles"))]
    along, across = unit(numbers("direction")), unit(numbers("normal"))
    axes = np.array([along, np.cross(across, along), across])
    planes = [(1, y, z) for y in (1, -1) for z in (1, -1)]
    directions = [s for y in (1, -1) for s in ((1, y, 0), (1, 0, y), (0, 1, y))]
    return [(axes @ unit(s), axes @ unit(m))
            for m, s in itertools.product(planes, directions) if np.dot(s, m) == 0]


def layer_of(row: dict[str, str]) -> Layer:
    """From a row of layers-coupled.csv. Systems parallel to the walls must be idle."""
    nu = float(row["poisson_ratio"])

    def bulk(p: Array, q: Array) -> Any:
        return 2 * np.sum(p * q) + 2 * nu / (1 - 2 * nu) * np.trace(p) * np.trace(q)

    def sheet(p: Array, q: Array) -> Any:
        p, q = p[:2, :2], q[:2, :2]
        return 2 * np.sum(p * q) + 2 * nu / (1 - nu) * np.trace(p) * np.trace(q)

    def rod(p: Array, q: Array) -> Any:
        return 2 * (1 + nu) * p[0, 0] * q[0, 0]

    load, mean, stress_share = {
        "plane-shear": (np.fliplr(np.diag([0.5, 0, 0.5])), bulk, 1.0),
        "tension": (np.diag([1.0, 0, 0]), rod, 1.0),
        "biaxial": (np.diag([1.0, 1, 0]), sheet, 0.5),
    }[row["test"]]
    tensors, gnd_factors = [], []
    for s, m in slip_systems(row):
        tensor, gnd_factor = (np.outer(s, m) + np.outer(m, s)) / 2, math.hypot(m[0], m[1])
        if gnd_factor > 1e-9:
            tensors.append(tensor)
            gnd_factors.append(gnd_factor)
        elif mean(tensor, tensor) > 1e-18:
            raise SystemExit("the peer takes no loaded system that is parallel to the walls")
    return Layer(mean(load, load), np.array([mean(p, load) for p in tensors]),
                 np.array([[mean(p, q) for q in tensors] for p in tensors]),
                 np.array([[sheet(p, q) for q in tensors] for p in tensors]),
                 np.array(gnd_factors), stress_share,
                 float(row["k"]), float(row["a"]) / 2, float(row["gamma0"]))


def for_cvxopt(matrix: Array) -> Any:
    entries = sparse.coo_matrix(matrix)
    return cvxopt.spmatrix(entries.data, entries.row.tolist(), entries.col.tolist(), entries.shape)


class Program:
    """Minimises x·Px/2 + (costs − load·drive)·x with Gx ≤ 0 and Ax = 0, for the change of x.

    Slip is counted in `step`, and energy in `step` times `stress_scale`, so all is of order one.
    """

    def __init__(self, layer: Layer, setting: Setting, step: float, stress_scale: float) -> None:
        n, cells = len(layer.schmid), setting.cells
        even = np.linspace(0, 1, cells + 1)
        nodes = even / (1 - even + setting.reach * math.sqrt(layer.k) / layer.half_width)
        widths = np.diff(nodes) / nodes[-1]
        shares = np.convolve(widths, [0.5, 0.5])  # of the nodes, with the wall's first
        # A cell's bound is on c|Δβ|; this makes a density of it.
        per_width = sparse.diags(1 / (widths * layer.half_width))

        unknowns = sparse.identity(n + 3 * n * cells, format="csr")
        means = unknowns[:n]
        slips, moves, jumps = (unknowns[n + part * n * cells:][:n * cells] for part in range(3))
        each = sparse.identity(n)
        with_wall = sparse.kron(sparse.eye(cells + 1, cells, -1), each) @ slips
        deviations = with_wall - sparse.kron(np.ones((cells + 1, 1)), each) @ means
        differences = sparse.kron(sparse.eye(cells) - sparse.eye(cells, k=-1),
                                  sparse.diags(layer.gnd_factors)) @ slips
        densities = sparse.kron(per_width, np.ones((1, n))) @ jumps

        self.hessian = step / stress_scale * (
            means.T @ sparse.csr_matrix(layer.mean_stiffness) @ means
            + deviations.T @ sparse.kron(sparse.diags(shares), layer.local_stiffness) @ deviations
            + layer.k * densities.T @ sparse.diags(widths) @ densities)
        self.costs = (layer.k * densities.T @ widths
                      + layer.peierls * moves.T @ np.repeat(shares[1:], n)) / stress_scale
        self.drive = means.T @ layer.schmid / stress_scale
        self.density_bounds = sparse.vstack([differences - jumps, -differences - jumps])
        self.forgets_moves = unknowns - moves.T @ moves
        self.matrices = {
            "P": for_cvxopt(self.hessian),
            "G": for_cvxopt(sparse.vstack([self.density_bounds, slips - moves, -slips - moves])),
            "A": for_cvxopt(sparse.kron(shares[None, 1:], each) @ slips - means),
            "b": cvxopt.matrix(np.zeros(n)),
        }
        self.options = {"show_progress": False, "abstol": setting.tolerance,
                        "feastol": setting.tolerance, "reltol": 0.0}
        self.state = np.zeros(unknowns.shape[0])

    def advance(self, load: float) -> float:
        """Returns the seconds spent in CVXOPT."""
        gradient = cvxopt.matrix(self.hessian @ self.state + self.costs - load * self.drive)
        room = -(self.density_bounds @ self.state)
        bounds = cvxopt.matrix(np.concatenate([room, np.zeros_like(room)]))
        start = time.perf_counter()
        result = cvxopt.solvers.qp(q=gradient, h=bounds, options=self.options, **self.matrices)
        seconds = time.perf_counter() - start
        self.state += self.forgets_moves @ np.ravel(result["x"])
        return seconds


def loading_curve(layer: Layer, strains: Sequence[float], setting: Setting,
                  stress_scale: float) -> Iterator[tuple[float, float]]:
    """For each of the equal steps from 0, the stress and the seconds that it took."""
    step = strains[0]
    program = Program(layer, setting, step, stress_scale)
    for strain in strains:
        seconds = program.advance(strain)
        mean_slips = step * program.state[:len(layer.schmid)]
        yield layer.stress_share * (layer.modulus * strain - layer.schmid @ mean_slips), seconds
