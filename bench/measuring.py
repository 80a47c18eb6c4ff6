"""Makes the inputs, and times whole processes."""
import json
import os
import signal
import subprocess
import sys
import threading
import time
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from processors import RESULT_FILE, Command, Processor

MAKE_INPUT = Path(__file__).resolve().parent / "make-input"
TRIPLES_IN_A_RECORD = {"expanded": 10, "scoped": 12, "columns": 10_000, "levels": 2_001}
TRIPLES_IN_A_PRODUCT = 20


@dataclass(frozen=True)
class Cost:
    seconds: float
    megabytes: float


@dataclass(frozen=True)
class Bench:
    build: Path
    inputs: Path
    result: Path
    runs: int
    time_limit: float

    def tool(self, *words: str | Path) -> Command:
        return [self.build / "raptor-jsonld", *words]

    def rapper(self, *words: str | Path) -> Command:
        return [self.build / "with-jsonld", "rapper", "-q", *words]

    def made(self, name: str, command: Command) -> Path:
        """An input that the command prints. It is made once."""
        path = self.inputs / name
        if not path.exists():
            with (self.inputs / "partial").open("wb") as out:
                making = subprocess.run(command, stdout=out, stderr=subprocess.PIPE, text=True, check=False)
            if making.returncode != 0:
                sys.exit(f"bench: cannot make {name}: {making.stderr}")
            (self.inputs / "partial").rename(path)
        return path

    def document(self, shape: str, triples: int) -> Path:
        records = max(triples // TRIPLES_IN_A_RECORD.get(shape, TRIPLES_IN_A_PRODUCT), 1)
        ending = "html" if shape == "script" else "jsonld"
        return self.made(f"{shape}-{records}.{ending}", [sys.executable, MAKE_INPUT, shape, str(records)])

    def converted(self, document: Path, syntax: str, ending: str) -> Path:
        return self.made(f"{document.stem}.{ending}", self.tool("convert", "--offline", f"--format={syntax}", document))

    def nquads(self, document: Path) -> Path:
        return self.converted(document, "nquads", "nq")

    def shape_files(self, operation: str) -> list[Path]:
        """The context or frame that an operation on the catalog needs."""
        entries = {"compact": {}, "frame": {"type": "Product", "related": {"@embed": "@never"}}}
        if operation not in entries:
            return []
        context = json.loads(self.document("catalog", 1).read_bytes())["@context"]
        path = self.inputs / f"{operation}.jsonld"
        path.write_text(json.dumps({"@context": context, **entries[operation]}))
        return [path]

    def operation(self, operation: str, files: list[Path]) -> Command:
        flag = "--frame" if operation == "frame" else "--context"
        return self.tool(operation, "--offline", files[0], *(f"{flag}={file}" for file in files[1:]))

    def ours(self) -> Processor:
        return Processor("raptor-jsonld", (), lambda operation, files: [self.operation(operation, files)])

    def run_once(self, command: Command) -> Cost | None:
        """None if the command fails, or runs out of time."""
        peak = self.inputs / "peak"
        words = [self.result if word == RESULT_FILE else word for word in command]
        with self.result.open("wb") as out:
            start = time.perf_counter()
            # A child of Python's own would count Python's memory in its peak.
            child = subprocess.Popen(["/usr/bin/time", "-f", "%M", "-o", peak, *words], stdout=out,
                                     stderr=subprocess.DEVNULL, start_new_session=True)
            limit = threading.Timer(self.time_limit, os.killpg, (child.pid, signal.SIGKILL))
            limit.start()
            try:
                status = child.wait()
                seconds = time.perf_counter() - start
            finally:
                limit.cancel()
                if child.poll() is None:
                    os.killpg(child.pid, signal.SIGKILL)
        return Cost(seconds, int(peak.read_text()) / 1024) if status == 0 else None

    def compare(self, sides: list[list[Command]], is_right: Callable[[], bool] = lambda: True,
                runs: int = 0) -> list[Cost | None]:
        """Runs the sides in turn, and gives the best run of each. A side uses the first of its commands whose result
        is right, and has no cost if there is none."""
        chosen: list[tuple[Command, list[Cost | None]]] = []
        for commands in sides:
            right = ((command, [cost]) for command in commands if (cost := self.run_once(command)) and is_right())
            chosen.append(next(right, ([], [])))
        for _ in range((runs or self.runs) - 1):
            for command, costs in chosen:
                if command:
                    costs.append(self.run_once(command))
        return [min(filter(None, costs), key=lambda cost: cost.seconds, default=None) for _, costs in chosen]

    def count_statements(self, path: Path, syntax: str) -> int:
        """Only the distinct ones, since some processors drop repeats and others do not."""
        with subprocess.Popen(self.tool("to-rdf", "--offline", f"--input={syntax}", path),
                              stdout=subprocess.PIPE, stderr=subprocess.DEVNULL) as reader:
            assert reader.stdout
            count = len(set(map(hash, reader.stdout)))
        return count if reader.returncode == 0 else 0

    def compare_processors(self, processors: list[Processor], operation: str, files: list[Path]) -> list[Cost | None]:
        """A result is right if it has as many statements as that of the first processor."""
        syntax = "nquads" if operation in ("to-rdf", "canonicalize") else "jsonld"
        counts = []

        def is_right() -> bool:
            counts.append(self.count_statements(self.result, syntax))
            return counts[-1] == counts[0] > 0

        costs = self.compare([processor.commands(operation, files) for processor in processors], is_right)
        if not costs[0]:
            sys.exit(f"bench: {processors[0].name} failed to {operation} {files[0]}")
        return costs
