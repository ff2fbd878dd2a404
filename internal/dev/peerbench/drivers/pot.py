"""Solves a complete instance file with POT's ot.emd, and prints the optimum, the
time of that call, the peak memory and its name."""
import pathlib
import re
import sys
import time

import numpy as np
import ot

with open(sys.argv[1], "rb") as file:
    nodes, arcs, rows = np.fromfile(file, "<i8", 3)
    supplies, costs = (np.fromfile(file, "<i8", count).astype(float) for count in (nodes, arcs))
supply, demand, costs = supplies[:rows], -supplies[rows:], costs.reshape(rows, -1)

start = time.perf_counter()
plan = ot.emd(supply, demand, costs, numItermax=2**31 - 1)
seconds = time.perf_counter() - start

optimum = sum(round(plan[i, j]) * int(costs[i, j]) for i, j in zip(*plan.nonzero()))
status = pathlib.Path("/proc/self/status")
peak = re.search(r"VmHWM:\s*(\d+)", status.read_text())[1] if status.exists() else 0
print(optimum, seconds, peak, "emd")
