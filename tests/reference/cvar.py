"""The least CVaR of seeded markets, by linear programming: python3 cvar.py > cvar.json

`market` draws the same numbers as its namesake in src/tests/applications/portfolio.rs.
"""

import json

import numpy as np
from scipy.optimize import linprog

DAYS, ASSETS = 1000, 20


def market(seed):
    state = seed

    def uniform():
        nonlocal state
        state = (state * 6364136223846793005 + 1442695040888963407) % 2**64
        return ((state >> 12) + 0.5) / 2**52

    def shock():
        u = uniform()
        return u ** (-1 / 3) - (1 - u) ** (-1 / 3)

    traits = [(0.002 * 10 ** uniform(), uniform()) for _ in range(ASSETS)]
    days = []
    for _ in range(DAYS):
        common = shock()
        days.append([size * (0.04 + exposure * common + shock()) for size, exposure in traits])
    return np.array(days)


def least_cvar(returns, level):
    # The variables are the weights, γ, and each day's loss beyond γ.
    return linprog(
        np.r_[np.zeros(ASSETS), 1, np.full(DAYS, 1 / DAYS / (1 - level))],
        A_ub=np.c_[-100 * returns, -np.ones(DAYS), -np.eye(DAYS)],
        b_ub=np.zeros(DAYS),
        A_eq=[np.r_[np.ones(ASSETS), np.zeros(DAYS + 1)]],
        b_eq=[1],
        bounds=[(0, None)] * ASSETS + [(None, None)] + [(0, None)] * DAYS,
    ).fun / 100


cases = [(seed, level) for seed in (1, 2, 3) for level in (0.9, 0.95, 0.99)]
rows = [json.dumps({"seed": s, "level": level, "optimum": least_cvar(market(s), level)}) for s, level in cases]
print("[\n" + ",\n".join(rows) + "\n]")
