"""Times SciPy's LSODA on one stiff model.

The request and the answer are JSON, on standard input and output.
"""

import json
import statistics
import sys
import timeit

from scipy.integrate import odeint


def surabaya(y, _, alpha, beta, tau, gamma, delta, births, mu_s, mu_e, mu_i, mu_r, p, v):
    s, e, i, r = y.tolist()
    new = beta * (1 - v) * s * i
    return (
        p * births + alpha * r + tau * e - new - mu_s * s,
        new - (gamma + tau + mu_e) * e,
        gamma * e - (delta + mu_i) * i,
        delta * i - (alpha + mu_r) * r,
    )


def seiar(y, _, n, births, mu, beta, kappa, p, g1, g2, sigma):
    s, e, i, a, r = y.tolist()
    new = beta * s * (e + i + a) / n
    return (
        births - new - (mu + sigma) * s,
        new - (kappa + mu) * e,
        kappa * p * e - (mu + g1) * i,
        kappa * (1 - p) * e - (mu + g2) * a,
        g1 * i + g2 * a + sigma * s - mu * r,
    )


request = json.load(sys.stdin)


def solve(rtol, atol):
    rates = {"surabaya": surabaya, "seiar": seiar}[request["model"]]
    return odeint(
        rates,
        request["y0"],
        request["times"],
        tuple(request["p"]),
        rtol=rtol,
        atol=atol,
        mxstep=100_000,
    )


if request["timed"]:
    seconds = timeit.repeat(lambda: solve(*request["tolerances"][0]), number=1, repeat=101)
    print(1000 * statistics.median(seconds))
else:
    json.dump([solve(*pair).tolist() for pair in request["tolerances"]], sys.stdout)
