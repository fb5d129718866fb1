"""From a CSV file to a life, as whole processes, beside a pandas and pyLife script. Needs the bench extra.

Run from the project's top folder: python -m benchmarks.file_to_life [ROWS] [RUNS]
"""

import compileall
import json
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import NamedTuple

import numpy as np

import fatigue_tui

PROGRAM = [sys.executable, "-m", "fatigue_tui"]
SCRIPT = [sys.executable, str(Path(__file__).with_name("pandas_script.py"))]
STYLES = {
    "plain decimals": ("%.3f", "%.4f", ",", "."),
    "exponent notation": ("%.6e", "%.6e", ",", "."),
    "decimal commas": ("%.3f", "%.4f", ";", ","),
}
BATCH = 10**5


class Cost(NamedTuple):
    seconds: float
    cpu_seconds: float
    megabytes: float
    output: str

    def __str__(self):
        return f"{self.seconds:.2f} s ({self.cpu_seconds:.2f} s of CPU, {self.megabytes:.0f} MB)"


def write_csv(path, rows, style="plain decimals", channels=("stress",)):
    """White noise at 1 kHz, which has more cycles than any real load of its length."""
    time_form, load_form, separator, mark = STYLES[style]
    line = separator.join([time_form] + [load_form] * len(channels)) + "\n"
    random = np.random.default_rng(1)
    with path.open("w") as file:
        file.write(separator.join(["time (s)", *channels]) + "\n")
        for start in range(0, rows, BATCH):
            times = np.arange(start, start + BATCH) / 1000
            table = np.column_stack((times, random.normal(20, 70, (BATCH, len(channels)))))
            file.write((line * BATCH % tuple(table.ravel().tolist())).replace(".", mark))


def cost_of(command):
    start = time.perf_counter()
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as process:
        output = process.stdout.read()
        _, status, usage = os.wait4(process.pid, 0)
        process.returncode = os.waitstatus_to_exitcode(status)
    assert process.returncode == 0, command
    return Cost(time.perf_counter() - start, usage.ru_utime + usage.ru_stime, usage.ru_maxrss * 1024 / 1e6, output)


def best_of(runs, *commands):
    """Taking turns, so that a busy moment hurts each alike."""
    turns = [[cost_of(command) for command in commands] for _ in range(runs)]
    return [min(costs) for costs in zip(*turns, strict=True)]


def case_for(path, method="stress-life"):
    case = path.with_name(f"{path.stem}-{method}.yaml")
    case.write_text(
        f"material: S355 (1.0570)\nmode: history\nhistory: {{file: {path.name}}}\n"
        "design_life: 1e7\n"  # At 1e6 the load factor is that of static failure, which takes fewer passes.
        f"damage: {{method: {method}}}\nstrain_life: {{notch_rule: neuber}}\n"
    )
    return str(case)


def against_the_script(folder, rows, runs):
    path = folder / "long.csv"
    for style, (_, _, separator, mark) in STYLES.items():
        write_csv(path, rows, style)
        run = [*PROGRAM, "run", case_for(path)]
        script, text, full = best_of(runs, [*SCRIPT, str(path), separator, mark], run, [*run, "--json"])
        result = json.loads(full.output)
        # The script leaves the residue open, which is a few dozen cycles.
        assert 0 <= result["counted"] - int(script.output.split()[0]) < 100
        print(f"{rows:.0e} rows in {style}: the script takes {script}")
        print(f"  run         {text}: {script.seconds / text.seconds:.2f} times its speed")
        print(f"  run --json  {full}: {script.seconds / full.seconds:.2f} times its speed")
        print(f"  load factor {result['allowable']['load_factor']:.10g}")


def growth(folder, rows, runs):
    paths = [folder / "short.csv", folder / "long.csv"]
    write_csv(paths[0], rows // 10)
    write_csv(paths[1], rows)
    for method in ("stress-life", "strain-life"):
        short, long = best_of(runs, *([*PROGRAM, "run", case_for(path, method)] for path in paths))
        print(f"run by {method}: {long}, {long.seconds / short.seconds:.1f} times that for a tenth of the rows")


def all_channels(folder, rows, runs):
    path = folder / "wide.csv"
    write_csv(path, rows // 10, channels=[f"gauge {number}" for number in range(1, 17)])
    count = [*PROGRAM, "count", str(path), "--slope", "5"]
    one, every = best_of(runs, [*count, "--column", "gauge 9"], [*count, "--all"])
    print(f"count on {rows // 10:.0e} rows: one channel {one}, all 16 {every}: {every.seconds / one.seconds:.2f} times")


def main(rows=10**7, runs=5):
    compileall.compile_dir(Path(fatigue_tui.__file__).parent, quiet=1)  # As pip does on installing.
    print(f"Python {sys.version.split()[0]}, NumPy {np.__version__}, {os.cpu_count()} cores; best of {runs}")
    with tempfile.TemporaryDirectory() as scratch:
        for benchmark in (against_the_script, growth, all_channels):
            benchmark(Path(scratch), rows, runs)


if __name__ == "__main__":
    main(*(int(float(argument)) for argument in sys.argv[1:]))
