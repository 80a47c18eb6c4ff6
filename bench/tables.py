"""The tables of the manual. Each is a function that gives rows, the heading first."""
import json
import subprocess
import sys
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path

from measuring import Bench, Cost
from processors import RESHAPINGS, Command, Processor

Rows = Iterator[list[str]]
NO_RESULT = "no result"
RUNS_OF_A_START = 30


@dataclass(frozen=True)
class Plan:
    bench: Bench
    peers: list[Processor]
    triples: int
    large_triples: int
    real: Path


def seconds(cost: Cost | None) -> str:
    return f"{cost.seconds:.{3 if cost.seconds < 1 else 2}f} s" if cost else NO_RESULT


def megabytes(cost: Cost | None) -> str:
    return f"{cost.megabytes:.0f} MB" if cost else NO_RESULT


def both(cost: Cost | None) -> str:
    return f"{seconds(cost)}, {megabytes(cost)}" if cost else NO_RESULT


def lead(ours: Cost | None, *others: Cost | None) -> str:
    """How many times as fast as the fastest of the others."""
    times = [cost.seconds for cost in others if cost]
    return f"{min(times) / ours.seconds:.1f}" if ours and times else ""


def beside_peers(plan: Plan, jobs: dict[str, tuple[str, list[Path]]]) -> Rows:
    """A column for each job, and a row for each peer that can do one of them."""
    ours = plan.bench.ours()
    columns = []
    for operation, files in jobs.values():
        able = [ours, *(peer for peer in plan.peers if operation in peer.operations)]
        columns.append(dict(zip(able, plan.bench.compare_processors(able, operation, files))))
    yield ["processor", *jobs]
    for processor in (ours, *plan.peers):
        if any(processor in column for column in columns):
            yield [processor.name, *(both(column[processor]) if processor in column else "" for column in columns)]
    yield ["**times the fastest peer**", *(lead(*column.values()) for column in columns)]


def oxigraph(plan: Plan) -> Rows:
    bench = plan.bench
    peer = next((peer for peer in plan.peers if peer.name.startswith("Oxigraph")), None)
    if not peer:
        return
    catalog, expanded = (bench.document(shape, plan.large_triples) for shape in ("catalog", "expanded"))
    yield [f"{plan.large_triples:,} triples", "raptor-jsonld", "with `--jobs=1`", peer.name, "times as fast",
           "with `--jobs=1`"]
    nquads, rdfxml = bench.nquads(catalog), bench.converted(catalog, "rdfxml", "rdf")
    for label, source, flags, operation in (
            ("read catalog", catalog, "--format=nquads", "to-rdf"),
            ("read expanded", expanded, "--format=nquads", "to-rdf"),
            ("read RDF/XML", rdfxml, "--format=nquads", "rdf:nq"),
            ("write `jsonld-lines`", nquads, "--format=jsonld-lines", "from-rdf"),
            ("write nested `jsonld`", nquads, "--format=jsonld", "from-rdf"),
            ("write `jsonld` with `--stream`", nquads, "--format=jsonld --stream", "from-rdf"),
            ("write `turtle` with `--stream`", nquads, "--format=turtle --stream", "nq:ttl"),
            ("write RDF/XML", nquads, "--format=rdfxml", "nq:rdf")):
        ours = bench.tool("convert", *flags.split(), source)
        theirs = peer.commands(operation, [source])
        sizes = []

        def is_whole() -> bool:
            """Oxigraph exits with 0 after an error. Counting lines is quicker than reading this much back."""
            with bench.result.open("rb") as result:
                sizes.append(sum(block.count(b"\n") for block in iter(lambda: result.read(1 << 20), b"")))
            return flags != "--format=nquads" or sizes[-1] == sizes[0]

        every, one, other = bench.compare([[ours], [[*ours, "--jobs=1"]], theirs], is_whole)
        yield [label, both(every), seconds(one), both(other), lead(every, other), lead(one, other)]


def peers(plan: Plan) -> Rows:
    documents = {shape: plan.bench.document(shape, plan.triples) for shape in ("catalog", "expanded", "scoped")}
    jobs = {f"read {shape}": ("to-rdf", [path]) for shape, path in documents.items()}
    heading, *rows = beside_peers(plan, jobs | {"write catalog": ("from-rdf", [plan.bench.nquads(documents["catalog"])])})
    yield from ([f"{plan.triples:,} triples", *heading[1:]], *rows)


def self_contained(plan: Plan, path: Path) -> Path | None:
    """A copy that every peer can read: it has no byte order mark, and its contexts are put in from the catalog."""
    text = path.read_text(encoding="utf-8-sig")
    document = json.loads(text)
    context = document.get("@context") if isinstance(document, dict) else None
    contexts = context if isinstance(context, list) else [context]
    if urls := [url for url in contexts if isinstance(url, str)]:
        folder = plan.real / "contexts"
        catalog = json.loads((folder / "catalog.json").read_bytes())
        if not all(url in catalog for url in urls):
            return None
        document["@context"] = [json.loads((folder / catalog[entry]).read_bytes())["@context"] if entry in urls else entry
                                for entry in contexts]
        text = json.dumps(document, ensure_ascii=False)
    copy = plan.bench.inputs / path.name
    copy.write_text(text, encoding="utf-8")
    reading = subprocess.run(plan.bench.tool("to-rdf", "--offline", "--cache=0", copy), capture_output=True, check=False)
    return copy if reading.returncode == 0 else None


def real(plan: Plan) -> Rows:
    largest = sorted(plan.real.glob("*.jsonld"), key=lambda path: -path.stat().st_size)[:3]
    documents = [document for path in largest if (document := self_contained(plan, path))]
    for path in largest:
        if path.name not in (document.name for document in documents):
            print(f"bench: left out {path.name}, which cannot be read offline", file=sys.stderr)
    if documents:
        jobs = {f"read {path.stem}": ("to-rdf", [path]) for path in documents}
        yield from beside_peers(plan, jobs | {f"write {documents[0].stem}": ("from-rdf", [plan.bench.nquads(documents[0])])})


def commands(plan: Plan) -> Rows:
    catalog = plan.bench.document("catalog", plan.triples)
    heading, *rows = beside_peers(plan, {f"`{operation}`": (operation, [catalog, *plan.bench.shape_files(operation)])
                                         for operation in (*RESHAPINGS, "canonicalize")})
    yield from ([f"{plan.triples:,} triples", *heading[1:]], *rows)


def cores(plan: Plan) -> Rows:
    bench = plan.bench
    catalog = bench.document("catalog", plan.large_triples)
    packed = bench.made(f"{catalog.name}.gz", ["gzip", "-c", catalog])
    jobs = {"`to-rdf` of lines": bench.tool("to-rdf", bench.converted(catalog, "jsonld-lines", "ndjsonld")),
            "`to-rdf` of Turtle": bench.tool("to-rdf", bench.converted(catalog, "turtle", "ttl"))}
    for ending in ("gz", "zst"):
        jobs[f"`.jsonld.gz` to `.nq.{ending}`"] = bench.tool("to-rdf", packed, "-o", f"{bench.result}.nq.{ending}")
    for operation in ("to-rdf", *RESHAPINGS, "canonicalize"):
        jobs[f"`{operation}`"] = bench.operation(operation, [catalog, *bench.shape_files(operation)])
    yield [f"{plan.large_triples:,} triples", "every core", "`--jobs=1`", "times as fast"]
    for label, command in jobs.items():
        every, one = bench.compare([[command], [[*command, "--jobs=1"]]])
        yield [label, seconds(every), seconds(one), lead(every, one)]


def hosts(plan: Plan) -> Rows:
    bench = plan.bench
    catalog = bench.document("catalog", plan.triples)
    nquads = bench.nquads(catalog)
    stock: Command = ["rapper", "-q", "-i", "nquads", nquads]
    load: Command = ["env", f"REDLAND_MODULE_PATH={bench.build}/redland", bench.build / "bench/load-model"]
    aref = bench.converted(catalog, "aref", "aref.json")
    jobs: dict[str, tuple[Command, Command]] = {
        "`rapper` parses JSON-LD": (bench.rapper("-c", "-i", "jsonld", catalog), [*stock, "-c"]),
        "`rapper` parses aREF": (bench.rapper("-c", "-i", "aref", aref), [*stock, "-c"]),
        "`rapper` writes JSON-LD": (bench.rapper("-i", "nquads", "-o", "jsonld", nquads), [*stock, "-o", "nquads"]),
        "`rapper` turns JSON-LD into Turtle": (bench.rapper("-i", "jsonld", "-o", "turtle", catalog),
                                               [*stock, "-o", "turtle"]),
        "librdf loads JSON-LD into `trees`": ([*load, "jsonld", catalog, "trees"], [*load, "ntriples", nquads, "trees"]),
    }
    yield [f"{plan.triples:,} triples", "with the plugin", "without it, on N-Quads", "times as fast"]
    for label, (ours, theirs) in jobs.items():
        costs = bench.compare([[ours], [theirs]])
        yield [label, *map(seconds, costs), lead(*costs)]


def start(plan: Plan) -> Rows:
    bench = plan.bench
    nquads = bench.nquads(bench.document("catalog", 1))
    rapper: Command = ["rapper", "-q", "-c", "-i", "nquads", nquads]
    load: Command = [bench.build / "bench/load-model", "ntriples", nquads, "trees"]
    jobs: dict[str, tuple[Command, Command]] = {
        "`rapper`": ([bench.build / "with-jsonld", *rapper], rapper),
        "a librdf program": (["env", f"REDLAND_MODULE_PATH={bench.build}/redland", *load],
                             ["env", f"REDLAND_MODULE_PATH={bench.result.parent}", *load]),
    }
    yield ["program", "with the plugin", "without it"]
    for label, (ours, theirs) in jobs.items():
        yield [label, *map(seconds, bench.compare([[ours], [theirs]], runs=RUNS_OF_A_START))]


def memory(plan: Plan) -> Rows:
    bench = plan.bench
    catalog = bench.document("catalog", plan.large_triples)
    jobs = {f"`to-rdf`, {label}": bench.tool("to-rdf", bench.document(shape, plan.large_triples)) for shape, label in (
        ("catalog", "with the records in `@graph`"), ("indexed", "with the records in one index map"),
        ("script", "with the records in one script of a page"), ("columns", "of one node with many long arrays"))}
    jobs["`rapper` parsing JSON-LD"] = bench.rapper("-c", "-i", "jsonld", catalog)
    for operation in (*RESHAPINGS, "canonicalize"):
        jobs[f"`{operation}`"] = bench.operation(operation, [catalog, *bench.shape_files(operation)])
    for syntax in ("jsonld-lines", "jsonld", "turtle", "aref"):
        jobs[f"`convert` to `{syntax}`"] = bench.tool("convert", f"--format={syntax}", catalog)
    jobs["`convert --stream` to `turtle`"] = bench.tool("convert", "--stream", "--format=turtle", catalog)
    yield [f"{plan.large_triples:,} triples", "peak"]
    for label, command in jobs.items():
        yield [label, megabytes(bench.run_once(command))]


TABLES: dict[str, Callable[[Plan], Rows]] = {
    table.__name__: table for table in (oxigraph, peers, real, commands, cores, hosts, start, memory)}
