# Usage: python3 contain.py REGION R0. Writes the closures goal `contain` from its definition, solves it with CSDP,
# and prints the share of jobs kept: maximise c.x with B diag(x) B' <= I, where |B|^2 is R0 and 0 <= x <= 1.
import csv, re, subprocess, sys, tempfile
import numpy as np

folder, r0 = sys.argv[1], float(sys.argv[2])
places = list(csv.DictReader(open(f"{folder}/places.csv")))
index = {place["id"]: i for i, place in enumerate(places)}
n = len(places)
people, jobs = (np.array([float(place[name]) for place in places]) for name in ("population", "jobs"))
flows = np.zeros((n, n))
for row in csv.DictReader(open(f"{folder}/flows.csv")):
    flows[index[row["origin"]], index[row["destination"]]] = float(row["commuters"])
shares = (flows + np.diag(people - flows.sum(1))) / people[:, None]
factor = np.sqrt(people)[:, None] * shares / np.sqrt(people @ shares)
factor *= np.sqrt(r0) / np.linalg.norm(factor, 2)

lines = [n, 2, f"{n} {-2 * n}", " ".join(map(str, -jobs / jobs.sum()))]
for k in range(1, n + 1):
    lines += [f"0 1 {k} {k} -1", f"0 2 {n + k} {n + k} -1", f"{k} 2 {k} {k} 1", f"{k} 2 {n + k} {n + k} -1"]
    lines += [f"{k} 1 {a + 1} {b + 1} {-factor[a, k - 1] * factor[b, k - 1]}" for a in range(n) for b in range(a, n)]
with tempfile.NamedTemporaryFile("w", suffix=".dat-s") as file:
    file.write("\n".join(map(str, lines)) + "\n")
    file.flush()
    printed = subprocess.run(["csdp", file.name], capture_output=True, text=True, check=True).stdout
print(-float(re.search(r"Dual objective value: (\S+)", printed)[1]))
