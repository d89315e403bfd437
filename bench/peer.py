"""The peer: the layer equation under monotonic loading, as one would solve it with SciPy.

The layer, of unknown thickness l, is mapped to [0, 1]. Its unknowns are the slip and the
microstress, scaled to order one. Each strain starts from the last one's solution, and the
tolerance is solve_bvp's default.
"""
from typing import Any

import numpy as np
from scipy.integrate import solve_bvp

K, A, GAMMA0, XI, KAPPA = 1e-4, 10.0, 1e-3, 1e-3, 1e-2
THEORIES = ("full", "no-taylor", "linear")
DECAY_LENGTH = K ** 0.5


def loading_curve(theory: str, strains: Any) -> list[float]:
    """The mean stress at each of the rising strains."""
    xi = XI if theory == "full" else 0.0
    friction = GAMMA0 + xi * KAPPA ** 0.5
    stresses = []
    mesh: Any = np.linspace(0, 1, 20)
    guess: Any = None
    thickness = np.array([4 * DECAY_LENGTH])

    for gamma in strains:
        load = gamma - friction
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
        solution = solve_bvp(equations, conditions, mesh, guess, p=thickness)
        if not solution.success:
            raise SystemExit(f"the peer failed at {gamma}: {solution.message}")
        mesh, guess, thickness = solution.x, solution.y, solution.p
        slip, share = DECAY_LENGTH * guess[0], 2 * thickness[0] / A
        layer_mean = np.sum(np.diff(mesh) * (slip[1:] + slip[:-1])) / 2
        stresses.append(float(gamma - share * layer_mean - (1 - share) * slip[-1]))
    return stresses
