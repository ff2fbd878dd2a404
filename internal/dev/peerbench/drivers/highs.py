"""Solves a network in the sites form with HiGHS, through SciPy.

Arguments: the time limit in seconds, and the problem's JSON file. It prints the best total and
the bound, which are nan if there is none, the seconds, and whether it finished.

The model is the usual strong one: each lane's flow is tied to its sites being open.
"""
import json
import math
import sys
import time

from scipy.optimize import Bounds, LinearConstraint, milp
from scipy.sparse import coo_array


class Model:
    def __init__(self):
        self.costs, self.lows, self.highs, self.whole = [], [], [], []
        self.entries, self.row_lows, self.row_highs = [], [], []
        self.constant = 0

    def variable(self, cost, low, high, whole=False):
        if whole:
            low, high = math.ceil(low), math.floor(high)
        for values, value in (self.costs, cost), (self.lows, low), (self.highs, high), (self.whole, whole):
            values.append(value)
        return len(self.costs) - 1

    def row(self, terms, low, high):
        self.entries += [(factor, len(self.row_lows), variable) for variable, factor in terms]
        self.row_lows.append(low)
        self.row_highs.append(high)

    def solve(self, seconds):
        factors, rows, columns = zip(*self.entries)
        matrix = coo_array((factors, (rows, columns)), shape=(len(self.row_lows), len(self.costs)))
        return milp(self.costs, integrality=self.whole, bounds=Bounds(self.lows, self.highs),
                    constraints=LinearConstraint(matrix, self.row_lows, self.row_highs),
                    options={"time_limit": seconds, "mip_rel_gap": 0})


def lanes_of(problem):
    if "lanes" in problem:
        return problem["lanes"]
    sources, destinations = ([s["name"] for s in problem["sites"] if key in s] for key in ("supply", "demand"))
    return [{"from": a, "to": b, "cost": cost}
            for a, row in zip(sources, problem["costs"]) for b, cost in zip(destinations, row) if cost is not None]


def build(problem, sign):
    """Takes networks in which no source or destination passes goods on, and no cycle pays."""
    m, sites = Model(), {s["name"]: s for s in problem["sites"]}
    limit = {name: s.get("supply", s.get("demand", s.get("capacity", math.inf))) for name, s in sites.items()}
    supply, demand = (sum(s.get(key, 0) for s in sites.values()) for key in ("supply", "demand"))
    shortages = any("shortage_cost" in s for s in sites.values())
    in_full = {name: "demand" in s and "shortage_cost" not in s if shortages
               else "demand" in s and demand <= supply or "supply" in s and supply < demand for name, s in sites.items()}
    is_open = {name: m.variable(s["fixed_cost"], 0, 1, True) for name, s in sites.items() if "fixed_cost" in s}
    arriving, leaving, chosen = ({name: [] for name in sites} for _ in range(3))

    for lane in lanes_of(problem):
        a, b = lane["from"], lane["to"]
        most = min(lane.get("capacity", math.inf), limit[a], limit[b], supply)
        single = sites[b].get("single_source", False)
        # A lane that must bring all or nothing is one variable, which counts whole demands.
        unit = limit[b] if single and in_full[b] and limit[b] > 0 else 1
        x = m.variable(sign * lane["cost"] * unit, lane.get("minimum", 0) / unit, most / unit, unit != 1)
        leaving[a].append((x, unit))
        arriving[b].append((x, unit))
        switches = [is_open[name] for name in (a, b) if name in is_open]
        if lane.get("fixed_cost") or single and unit == 1:
            switches.append(m.variable(lane.get("fixed_cost", 0), 0, 1, True))
            chosen[b].append((switches[-1], 1))
        for y in switches:
            m.row([(x, unit), (y, -most)], -math.inf, 0)

    for name, s in sites.items():
        volume = leaving[name] if "supply" in s else arriving[name]
        for x, unit in volume:
            m.costs[x] += (s.get("unit_cost", 0) - s.get("shortage_cost", 0)) * unit
        m.constant += s.get("shortage_cost", 0) * s.get("demand", 0)
        m.row(volume, limit[name] if in_full[name] else s.get("minimum", 0), limit[name])
        if name in is_open and limit[name] < math.inf:
            m.row(volume + [(is_open[name], -limit[name])], -math.inf, 0)
        if "supply" not in s and "demand" not in s:
            m.row(volume + [(x, -unit) for x, unit in leaving[name]], 0, 0)
        if s.get("single_source") and chosen[name]:
            m.row(chosen[name], 0, 1)
    m.row([(y, 1) for y in is_open.values()], 0, problem.get("max_open_sites", math.inf))
    return m


def solve(problem, seconds):
    sign = -1 if problem.get("sense") == "max" else 1
    model = build(problem, sign)
    started = time.perf_counter()
    result = model.solve(seconds)
    totals = [math.nan if value is None else sign * (value + model.constant) for value in (result.fun, result.get("mip_dual_bound"))]
    return *totals, time.perf_counter() - started, result.status in (0, 2)


if __name__ == "__main__":
    with open(sys.argv[2]) as file:
        print(*solve(json.load(file), float(sys.argv[1])))
