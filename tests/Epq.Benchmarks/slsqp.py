"""Times SciPy's SLSQP on the first rows of a file that `epq solve` wrote, and compares the optima.

Usage: slsqp.py MODEL FILE ROWS. Prints scenarios a second, then the comparison. Only the solving is timed.
Each problem is scaled so that its variables and its objective's curvature are of order 1.
"""
import csv
import itertools
import math
import sys
import time
from typing import Callable, NamedTuple, Optional, Sequence

import numpy as np
from scipy.optimize import minimize

Row = dict[str, float]
Function = Callable[[Sequence[float]], float]
RULE = [((float(x) + 1) / 2, float(w) / 2) for x, w in zip(*np.polynomial.legendre.leggauss(5))]


class Problem(NamedTuple):
    loss: Function
    slack: Optional[Function]
    start: list[float]
    bounds: list[tuple[float, float]]
    scale: float
    ours: float


def investment(row: Row, cycle: Callable[[float, float], tuple[float, float, float]], bearable: Callable[[float], float]) -> Problem:
    """`cycle` gives the expected area, length and units sold for a run time and a worst defect fraction."""
    a, m, k, h = row["demand"], row["production_rate"], row["setup_cost"], row["holding_cost"]
    run = math.sqrt(2 * k * a / (h * m * (m - a)))

    def worst(x: Sequence[float]) -> float:
        return row["defect_max"] / (1 + row["investment_effect"] * x[0] * k)

    def loss(x: Sequence[float]) -> float:
        beta, t = worst(x), x[1] * run
        area, length, sold = cycle(t, beta)
        made = (row["unit_cost"] + row["screening_cost"] - row["salvage_price"] * beta / 2) * m * t
        return (k + x[0] * k + made + h * area - row["price"] * sold) / length

    most = row.get("capital", 1000 * k) / k
    return Problem(loss, lambda x: 1 - worst(x) / bearable(x[1] * run), [min(1, most), 1.5], [(0, most), (0.01, 100)], k / run, -row["profit_rate"])


def quality_investment(row: Row) -> Problem:
    a, m = row["demand"], row["production_rate"]
    rate = min(m, row["screening_rate"])

    def cycle(t: float, beta: float) -> tuple[float, float, float]:
        area = (m * m * (beta * beta - 3 * beta + 3) - 3 * m * a * (1 - beta)) / (6 * a) + beta * m / 2 * (m / rate - 1)
        sold = (1 - beta / 2) * m * t
        return area * t * t, sold / a, sold

    return investment(row, cycle, lambda t: 1 - a / rate)


def deteriorating(row: Row) -> Problem:
    a, b, m, theta = row["demand"], row["later_demand"], row["production_rate"], row["deterioration_rate"]

    def peak(t: float) -> float:
        return -(m - a) * math.expm1(-theta * t) / theta

    def cycle(t: float, beta: float) -> tuple[float, float, float]:
        top = peak(t)
        idle = sum(w * math.log1p(max(theta * (top - u * beta * m * t) / b, -0.99)) for u, w in RULE) / theta
        sold = a * t + b * idle
        return ((1 - beta / 2) * m * t - sold) / theta, t + idle, sold

    return investment(row, cycle, lambda t: peak(t) / (m * t))


def two_stage(row: Row) -> Problem:
    d, p1, p2, k = row["demand"], row["stage1_rate"], row["stage2_rate"], row["setup_cost"]
    run = math.sqrt(2 * k * d / (row["stage2_holding_cost"] * p1 * (p1 - d)))

    def loss(x: Sequence[float]) -> float:
        lot = p1 * x[1] * run
        swing, base = (p2 - d) * lot / p2, p2 / (2 * d * (p2 - d))
        stock = (row["backorder_cost"] * x[0] ** 2 + row["stage2_holding_cost"] * (1 - x[0]) ** 2) * swing * swing * base
        pile = row["stage1_holding_cost"] * (p1 - p2) * lot * lot / (2 * p1 * p2)
        rework = row["stage1_rework_cost"] * row["stage1_defect"] * math.exp(-x[2]) + row["stage2_rework_cost"] * row["stage2_defect"]
        return (k + row["investment_scale"] * x[2] + stock + pile + (row["unit_cost"] + rework) * lot) * d / lot

    return Problem(loss, None, [0.3, 1, 0.5], [(0, 1), (0.01, 100), (0, 20)], k / run, row["cost_rate"])


def solve(problem: Problem) -> Sequence[float]:
    constraints = [{"type": "ineq", "fun": problem.slack}] if problem.slack else []
    result = minimize(lambda x: problem.loss(x) / problem.scale, problem.start, method="SLSQP", bounds=problem.bounds,
                      constraints=constraints, options={"ftol": 1e-9})
    return [float(value) for value in result.x]


def main(model: str, path: str, count: int) -> None:
    build = {"quality-investment": quality_investment, "deteriorating": deteriorating, "two-stage": two_stage}[model]
    with open(path, encoding="utf-8") as file:
        solved = (row for row in csv.DictReader(file) if row["status"] == "ok")
        text = ("label", "binding", "status", "message")
        problems = [build({name: float(cell) for name, cell in row.items() if name not in text}) for row in itertools.islice(solved, count)]

    start = time.perf_counter()
    answers = [solve(problem) for problem in problems]
    rate = len(problems) / (time.perf_counter() - start)

    gaps = [(p.loss(x) - p.ours) / abs(p.ours) for p, x in zip(problems, answers) if not p.slack or p.slack(x) >= -1e-9]
    print(f"{rate:.0f} of {len(problems)} compared, SLSQP was better by over 1e-9 in {sum(gap < -1e-9 for gap in gaps)}, "
          f"worse by over 1e-9 in {sum(gap > 1e-9 for gap in gaps)}, and outside the constraint in {len(problems) - len(gaps)}")


if __name__ == "__main__":
    main(sys.argv[1], sys.argv[2], int(sys.argv[3]))
