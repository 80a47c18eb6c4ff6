"""Prints the tables of docs/performance.md and docs/large-data.md, with each peer that is installed."""
import argparse
import os
import platform
import re
import sys
import tempfile
from pathlib import Path

sys.dont_write_bytecode = True

from measuring import Bench
from processors import FINDERS, output_of
from tables import TABLES, Plan

ROOT = Path(__file__).resolve().parent.parent


def read_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.ArgumentDefaultsHelpFormatter)
    shared = Path(os.environ.get("RAPTOR_JSONLD_SHARED", ROOT.parent / "shared"))
    parser.add_argument("--build", type=Path, default=ROOT / "build", help="the folder of the built programs")
    parser.add_argument("--tables", nargs="+", choices=TABLES, default=list(TABLES), help="the tables to print")
    parser.add_argument("--peers", nargs="*", choices=FINDERS, default=list(FINDERS), help="the peers to look for")
    parser.add_argument("--triples", type=int, default=100_000, help="the size of the inputs that every peer gets")
    parser.add_argument("--large-triples", type=int, default=2_000_000, help="the size of the other inputs")
    parser.add_argument("--runs", type=int, default=3, help="how often each side runs; its best time counts")
    parser.add_argument("--time-limit", type=float, default=30, help="the seconds after which a run is given up")
    parser.add_argument("--real", type=Path, default=shared / "real", help="a folder of published .jsonld documents")
    parser.add_argument("--inputs", type=Path, help="a folder that keeps the inputs for the next time")
    parser.add_argument("--write", action="store_true", help="also put the tables into docs/")
    return parser.parse_args()


def setting(plan: Plan) -> list[list[str]]:
    model = re.search(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text())
    return [["setting", "value"],
            ["cores", f"{len(os.sched_getaffinity(0))}, {model[1] if model else platform.machine()}"],
            ["system", f"{platform.freedesktop_os_release()['PRETTY_NAME']}, Raptor {output_of('rapper', '--version')}"],
            ["runs", f"the best of {plan.bench.runs}, for every processor"],
            ["time limit", f"{plan.bench.time_limit:g} s"]]


def markdown(rows: list[list[str]]) -> str:
    heading, *body = (f"| {' | '.join(row)} |\n" for row in rows)
    return "".join([heading, "|---" * len(rows[0]) + "|\n", *body])


def write_into_docs(name: str, table: str) -> None:
    """A table stands after a comment that names it."""
    marker = f"<!-- make bench: {name} -->\n\n"
    for page in (ROOT / "docs").glob("*.md"):
        before, found, after = page.read_text(encoding="utf-8").partition(marker)
        if found:
            page.write_text(before + marker + table + re.sub(r"\A(\|.*\n)*", "", after), encoding="utf-8")


def main() -> None:
    arguments = read_arguments()
    # Results go to memory, so that no disk is timed.
    in_memory = "/dev/shm" if os.access("/dev/shm", os.W_OK) else None
    with tempfile.TemporaryDirectory() as scratch, tempfile.TemporaryDirectory(dir=in_memory) as results:
        inputs = (arguments.inputs or Path(scratch)).resolve()
        inputs.mkdir(parents=True, exist_ok=True)
        found = {name: FINDERS[name](Path(scratch)) for name in arguments.peers}
        if missing := [name for name, peer in found.items() if not peer]:
            print(f"bench: not installed: {', '.join(missing)}; see docs/performance.md", file=sys.stderr)
        bench = Bench(arguments.build.resolve(), inputs, Path(results, "result"), arguments.runs, arguments.time_limit)
        plan = Plan(bench, list(filter(None, found.values())), arguments.triples, arguments.large_triples,
                    arguments.real.resolve())
        for name in ("setting", *arguments.tables):
            rows = list(TABLES.get(name, setting)(plan))
            if not rows:
                print(f"bench: the table {name} needs what is not installed", file=sys.stderr)
                continue
            print(f"## {name}\n\n{markdown(rows)}", flush=True)
            if arguments.write:
                write_into_docs(name, markdown(rows))


if __name__ == "__main__":
    main()
