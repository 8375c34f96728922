"""python3 peers.py FILE prints the milliseconds that NumPy takes for the VaR and ES of the book in FILE."""

import json
import sys
import time

import numpy as np

PATHS = 1_000_000

with open(sys.argv[1], encoding="utf-8") as file:
    book = {name: np.array(cells) for name, cells in json.load(file).items()}


def simulate(seed):
    # The book is diagonalised first, as in MC_RISK, so that no path needs a matrix product.
    root = np.linalg.cholesky(book["covariance"])
    curvatures, rotation = np.linalg.eigh(-0.5 * root.T @ book["gamma"] @ root)
    slopes = -rotation.T @ root.T @ book["deltas"].ravel()
    normals = np.random.default_rng(seed).standard_normal((PATHS, len(slopes)))
    losses = normals @ slopes + (normals * normals) @ curvatures
    tail = np.partition(losses, PATHS - PATHS // 100)[-PATHS // 100 :]
    return tail.min(), tail.mean()


simulate(0)
start = time.perf_counter()
for seed in range(3):
    simulate(seed)
print(1000 * (time.perf_counter() - start) / 3)
