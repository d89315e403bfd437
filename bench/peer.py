"""The peer: the layer equation under monotonic loading, as one would solve it with SciPy.

The layer, of unknown thickness l, is mapped to [0, 1]. Its unknowns are the slip and the
microstress, scaled to order one. Each strain starts from the last one's solution, scaled to
the new load.
"""
import math
from typing import Any, NamedTuple

import numpy as np
from scipy.integrate import solve_bvp

K, A, GAMMA0, XI, KAPPA = 1e-4, 10.0, 1e-3, 1e-3, 1e-2
THEORIES = ("full", "no-taylor", "linear")
DECAY_LENGTH = K ** 0.5


class Setting(NamedTuple):
    tolerance: float  # solve_bvp's, on its residuals
    nodes: int  # of the first mesh


class Failure(Exception):
    pass


def friction(theory: str) -> float:
    return GAMMA0 + (XI * math.sqrt(KAPPA) if theory == "full" else 0)


def loading_curve(theory: str, strains: Any, setting: Setting) -> list[float]:
    """The mean stress at each of the rising strains."""
    xi = XI if theory == "full" else 0.0
    stresses = []
    mesh: Any = np.linspace(0, 1, setting.nodes)
    guess: Any = None
    last_load = math.nan
    thickness = np.array([4 * DECAY_LENGTH])

    for gamma in strains:
        load = gamma - friction(theory)
        if load <= 2 * K / A:
            stresses.append(float(gamma))
            continue

        def equations(_: Any, y: Any, p: Any) -> Any:
            excess = np.maximum(y[1] - 1, 0)
            density = excess if theory == "linear" else excess / (1 + excess)
            taylor = xi * (np.sqrt(density + KAPPA) - KAPPA ** 0.5)
            return p[0] * np.vstack([density / DECAY_LENGTH,
                                     (DECAY_LENGTH * y[0] - load + taylor) / K])

        def conditions(wall: Any, edge: Any, p: Any) -> Any:
            plateau = load - 2 * K / (A - 2 * p[0])
            return np.array([wall[0], edge[0] - plateau / DECAY_LENGTH, edge[1] - 1])

        if guess is None:
            shape = np.exp(-4 * mesh) * load / DECAY_LENGTH
            guess = np.vstack([shape[0] - shape, 1 + shape])
        else:
            growth = load / last_load
            guess = np.vstack([growth * guess[0], 1 + growth * (guess[1] - 1)])
        solution = solve_bvp(equations, conditions, mesh, guess, p=thickness,
                             tol=setting.tolerance)
        if not solution.success:
            raise Failure(f"the peer failed at {gamma}: {solution.message}")
        mesh, guess, thickness = solution.x, solution.y, solution.p
        last_load = load
        layer_mean = DECAY_LENGTH * solution.sol.integrate(0, 1)[0]
        plateau, share = DECAY_LENGTH * guess[0, -1], 2 * thickness[0] / A
        stresses.append(float(gamma - share * layer_mean - (1 - share) * plateau))
    return stresses
