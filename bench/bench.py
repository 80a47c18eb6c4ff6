"""Times each syntax through stock rapper, beside Raptor's own N-Quads parser and writer,
and loading into librdf beside N-Triples.

usage: bench.py BUILD-FOLDER [RECORDS]
"""
import json
import random
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import Any

ROUNDS = 5
WORDS = ["archive", "harbour", "Zürich", "signal", "京都", "ledger", "orchard", "1843"]
VOCABULARY = "http://library.example/terms/"
CONTEXT = {"@vocab": VOCABULARY, "cites": {"@type": "@id"}, "title": {"@language": "en"}}
STATEMENTS_PER_RECORD = 10


def record(number: int, rng: random.Random) -> dict[str, Any]:
    return {
        "@id": f"http://library.example/work/{number}",
        "@type": "Work",
        "title": " ".join(rng.choices(WORDS, k=4)),
        "summary": " ".join(rng.choices(WORDS, k=16)),
        "pages": rng.randrange(1000),
        "subject": rng.sample(WORDS, 2),
        "cites": f"http://library.example/work/{rng.randrange(number + 1)}",
        "author": {"name": rng.choice(WORDS), "living": rng.random() < 0.5},
    }


def best_time(command: list[str], output: Path) -> float:
    times = []
    for _ in range(ROUNDS):
        with output.open("wb") as out:
            start = time.perf_counter()
            subprocess.run(command, stdout=out, check=True)
            times.append(time.perf_counter() - start)
    return min(times)


def time_syntaxes(rapper: list[str], folder: Path, records: list[dict[str, Any]]) -> None:
    source, nquads = folder / "source", folder / "nquads"
    source.write_text(json.dumps({"@context": CONTEXT, "@graph": records}, ensure_ascii=False))
    best_time([*rapper, "-i", "jsonld", "-o", "nquads", str(source)], nquads)
    print(f"{len(records) * STATEMENTS_PER_RECORD} statements; seconds, best of {ROUNDS}")
    print(f"{'syntax':18}{'from N-Quads':>14}{'parse':>8}")
    for syntax in ("nquads", "jsonld", "jsonld-expanded", "jsonld-flattened", "jsonld-lines", "aref", "aref-yaml"):
        written = folder / f"out.{syntax}"
        parser = "jsonld" if syntax.endswith(("expanded", "flattened")) else syntax
        writing = best_time([*rapper, "-i", "nquads", "-o", syntax, str(nquads)], written)
        parsing = best_time([*rapper, "-c", "-i", parser, str(written)], folder / "out")
        print(f"{syntax:18}{writing:14.3f}{parsing:8.3f}")


def time_shared_context(rapper: list[str], folder: Path, records: list[dict[str, Any]]) -> None:
    terms = {f"term{n}": f"{VOCABULARY}term{n}" for n in range(3000)}
    (folder / "large").write_text(json.dumps({"@context": {**terms, **CONTEXT}}))
    for count in (1, len(records)):
        lines = folder / "lines"
        lines.write_text("".join(json.dumps({"@context": "large", **item}) + "\n" for item in records[:count]))
        seconds = best_time([*rapper, "-c", "-i", "jsonld-lines", str(lines)], folder / "out")
        print(f"lines that name one context of 3000 terms: {count} in {seconds:.3f}")


def time_models(build: str, folder: Path, records: list[dict[str, Any]]) -> None:
    source, triples = folder / "model.jsonld", folder / "model.nt"
    load = ["env", f"REDLAND_MODULE_PATH={build}/redland", f"{build}/bench/load-model"]
    print(f"{'into librdf':18}{'statements':>14}{'N-Triples':>12}{'JSON-LD':>10}")
    # librdf itself slows down with the square of the size: `memory` searches a list for each new
    # statement, and `hashes` one for each predicate and object.
    for storage, share in ((["trees"], 1), (["hashes", "hash-type='memory'"], 4), (["memory"], 20)):
        part = records[:len(records) // share]
        source.write_text(json.dumps({"@context": CONTEXT, "@graph": part}, ensure_ascii=False))
        with triples.open("wb") as out:
            subprocess.run([f"{build}/raptor-jsonld", "to-rdf", source], stdout=out, check=True)
        theirs = best_time([*load, "ntriples", str(triples), *storage], folder / "out")
        ours = best_time([*load, "jsonld", str(source), *storage], folder / "out")
        print(f"{storage[0]:18}{int((folder / 'out').read_text()):14}{theirs:12.3f}{ours:10.3f}")


def time_reshaping(tool: str, folder: Path, records: list[dict[str, Any]]) -> None:
    frame, part = folder / "frame", folder / "part"
    frame.write_text(json.dumps({"@context": CONTEXT, "@type": "Work", "cites": {"@embed": "@never"}}))
    for command, option in (("compact", "--context"), ("frame", "--frame")):
        for count in (len(records) // 10, len(records)):
            part.write_text(json.dumps({"@context": CONTEXT, "@graph": records[:count]}))
            seconds = best_time([tool, command, option, str(frame), str(part)], folder / "out")
            print(f"{command}: {count} records in {seconds:.3f}")


def main(build: str, record_count: str = "20000") -> None:
    rng = random.Random(1)
    records = [record(number, rng) for number in range(int(record_count))]
    rapper = [f"{build}/with-jsonld", "rapper", "-q"]
    with tempfile.TemporaryDirectory() as folder:
        time_syntaxes(rapper, Path(folder), records)
        time_shared_context(rapper, Path(folder), records)
        time_models(build, Path(folder), records)
        time_reshaping(f"{build}/raptor-jsonld", Path(folder), records)


if __name__ == "__main__":
    if len(sys.argv) not in (2, 3):
        sys.exit(__doc__)
    main(*sys.argv[1:])
