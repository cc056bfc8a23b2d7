"""Times `mishear downstream` on 5,000 utterances by 7 systems, and checks its intervals on planted coefficients."""

import csv
import json
import resource
import subprocess
import sys
import tempfile
import time
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parents[1]))
from synthetic import noisy_analysis, planted_scores

from mishear.core import downstream

PLANTED = {"S": 0.65, "D": 0.6, "I": 0.85, "SS": 0.5}
MOST_SECONDS = 60


def write_inputs(folder):
    analysis = noisy_analysis(5000, 7)
    for name, column in (analysis.corpus.references | analysis.corpus.systems).items():
        (folder / f"{name}.tsv").write_text("id\ttext\n" + "".join(f"{u.id}\t{u.text}\n" for u in column))
    with (folder / "scores.csv").open("w", newline="") as file:
        rows = [(*key, score) for key, score in planted_scores(analysis, PLANTED).items()]
        csv.writer(file).writerows([("id", "system", "score"), *rows])
    return ["--ref=ref.tsv", *(f"--hyp={name}.tsv" for name in analysis.systems), "--scores=scores.csv"]


def coverage(trials=50):
    """One interval in twenty should miss by chance, so one run proves little."""
    analysis, inside = noisy_analysis(300, 7), []
    for seed in range(trials):
        fitted = downstream(analysis, planted_scores(analysis, PLANTED, seed)).models[2]
        inside += [found.low < PLANTED[found.name] < found.high for found in fitted.coefficients]
    print(f"Over {trials} draws of 300 by 7, {sum(inside)} of {len(inside)} intervals hold the planted value.")


def speed():
    with tempfile.TemporaryDirectory() as folder:
        command = [sys.executable, "-m", "mishear.main", "downstream", *write_inputs(Path(folder)), "--json"]
        start = time.perf_counter()
        result = json.loads(subprocess.run(command, cwd=folder, check=True, stdout=subprocess.PIPE).stdout)
        seconds = time.perf_counter() - start
    processor = sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2])
    print(f"{result['observations']:,} scores in {seconds:.1f} s (at most {MOST_SECONDS}); processor {processor:.1f} s")
    for found in next(model for model in result["models"] if model["name"] == "POWER.basic")["coefficients"]:
        interval = f"{found['low']:.4f} to {found['high']:.4f}"
        print(f"{found['name']:<3}planted {PLANTED[found['name']]:.2f}, found {found['value']:.3f} ({interval})")


if __name__ == "__main__":
    speed()
    coverage()
