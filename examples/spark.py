"""Converts a dump in lines, or a folder of documents or pages, to parts of N-Quads.

usage: spark-submit spark.py INPUT OUTPUT_FOLDER [OPTION...]

Each task runs `raptor-jsonld to-rdf` with the OPTIONs, which are written --name or --name=value.
The parts together are one dataset. docs/large-data.md has the rest.
"""
import heapq
import json
import os
import re
import secrets
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Iterable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from dataclasses import dataclass, replace
from pathlib import Path
from typing import IO

from pyspark import RDD, Accumulator, AccumulatorParam, SparkFiles
from pyspark.sql import SparkSession

LINE_SYNTAXES = {".ndjsonld": "jsonld-lines", ".ndjson": "jsonld-lines", ".jsonl": "jsonld-lines",
                 ".nq": "nquads", ".nquads": "nquads", ".nt": "nquads"}
PACKED = re.compile(r"\.(gz|bz2|xz|zst)$", re.IGNORECASE)
GLOB_CHARACTER = re.compile(r"[][{}*?\\]")
CHOSEN_HERE = ("--output", "--list-inputs", "--format", "--blank-prefix", "--keep-going")
MOST_FILES_IN_A_PART = 1000
CHUNK_BYTES = 1 << 20
# A blank node that is not first in its line. Only a predicate can have a literal after it.
LATER_BLANK_NODE = re.compile(rb' _:(?=[^"\n]*\n)')
BLANK_PREDICATE = re.compile(rb'^(\S+ _:)(?=\S+ ")', re.MULTILINE)


@dataclass(frozen=True)
class Report:
    """What a part has read, and what the command has said of it."""
    lines: int
    messages: str


class Reports(AccumulatorParam[dict[int, Report]]):
    """Has one entry for each part, however often that part was tried."""

    def zero(self, value: dict[int, Report]) -> dict[int, Report]:
        return {}

    def addInPlace(self, value1: dict[int, Report], value2: dict[int, Report]) -> dict[int, Report]:
        value1.update(value2)
        return value1


@dataclass(frozen=True)
class Converter:
    """What every task needs. A part's result depends on this and on its input alone, so a task can be run twice."""
    options: dict[str, str]
    # The options whose value is a path within the shipped archive.
    shipped: dict[str, str]
    # No input holds this, so no written label can meet a generated one.
    run: str
    reports: Accumulator[dict[int, Report]]
    keeps_written_labels: bool = False

    def convert_lines(self, part: int, lines: Iterable[bytes]) -> Iterator[bytes]:
        return self.convert(part, ["-"], lines)

    def convert_files(self, part: int, groups: Iterable[list[str]]) -> Iterator[bytes]:
        return self.convert(part, [path for group in groups for path in group], [])

    def convert(self, part: int, inputs: list[str], lines: Iterable[bytes]) -> Iterator[bytes]:
        """Gives many lines at a time, without the last line feed, which Spark adds."""
        prefix = f"{self.run}p{part}"
        options = self.options | {name: SparkFiles.get(path) for name, path in self.shipped.items()}
        if self.keeps_written_labels:
            options["--blank-prefix"] = prefix
        with tempfile.TemporaryFile() as errors, ThreadPoolExecutor(1) as feeder, subprocess.Popen(
                ["raptor-jsonld", "to-rdf", *as_words(options), *inputs],
                stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=errors) as command:
            assert command.stdin and command.stdout
            fed = feeder.submit(feed, lines, command.stdin)
            while chunk := command.stdout.read(CHUNK_BYTES) + command.stdout.readline():
                yield (chunk if self.keeps_written_labels else self.relabel(chunk, f"{prefix}x"))[:-1]
            status = command.wait()
            errors.seek(0)
            report = Report(fed.result(), errors.read().decode(errors="replace"))
        if status != 0:
            raise RuntimeError(f"part {part} failed with exit status {status}:\n{report.messages}")
        self.reports.add({part: report})

    def relabel(self, nquads: bytes, prefix: str) -> bytes:
        """Makes every blank node private to one part."""
        start = f"_:{prefix}".encode()
        if "--produce-generalized-rdf" in self.options:
            nquads = BLANK_PREDICATE.sub(rb"\g<1>" + prefix.encode(), nquads)
        return LATER_BLANK_NODE.sub(b" " + start, b"\n" + nquads).replace(b"\n_:", b"\n" + start)[1:]


def feed(lines: Iterable[bytes], pipe: IO[bytes]) -> int:
    """A command that stops reading has failed, and its exit status says so."""
    written = 0
    with suppress(BrokenPipeError), pipe:
        for written, line in enumerate(lines, 1):
            pipe.write(line + b"\n")
    return written


def read_options(words: list[str]) -> dict[str, str]:
    # Spark gives a task one core, and a cluster should not ask the web for a context in each task.
    options = {"--jobs": "1", "--offline": ""}
    given = set()
    for word in words:
        name, _, value = word.partition("=")
        if not name.startswith("--"):
            sys.exit(f"spark.py: write each option as --name or --name=value, not as {word}")
        if name in CHOSEN_HERE:
            sys.exit(f"spark.py: {name} cannot be used here")
        if name in given:
            sys.exit(f"spark.py: give {name} only once")
        given.add(name)
        options[name] = value
    return options


def as_words(options: dict[str, str]) -> list[str]:
    return [f"{name}={value}" if value else name for name, value in options.items()]


def is_on(options: dict[str, str], name: str) -> bool:
    return options.get(name, "0").lower() not in ("0", "false", "no", "off")


def copy_catalog(catalog: Path, folder: Path) -> None:
    """Copies the files that it names too, wherever they are."""
    entries = {}
    for number, (url, target) in enumerate(json.loads(catalog.read_bytes()).items()):
        source = catalog.parent / target
        if url.endswith("*"):
            shutil.copytree(source.parent, folder / str(number))
        else:
            (folder / str(number)).mkdir()
            shutil.copy(source, folder / str(number))
        entries[url] = f"{number}/{source.name}"
    (folder / "catalog.json").write_text(json.dumps(entries))


def ship_files(spark: SparkSession, options: dict[str, str], scratch: Path, name: str) -> dict[str, str]:
    """Sends the files that the options name to the workers. Returns where each option finds its file there."""
    folder = scratch / name
    folder.mkdir()
    shipped = {}
    if "--catalog" in options:
        copy_catalog(Path(options["--catalog"]), folder)
        shipped["--catalog"] = f"{name}/catalog.json"
    for option in ("--expand-context", "--aref-prefix-file"):
        if os.path.isfile(options.get(option, "")):
            copy = shutil.copy(options[option], folder / f"{option[2:]}-{Path(options[option]).name}")
            shipped[option] = f"{name}/{Path(copy).name}"
    if shipped:
        spark.sparkContext.addArchive(shutil.make_archive(str(folder), "zip", folder) + f"#{name}")
    return shipped


def documents_in(folder: Path, options: dict[str, str]) -> list[Path]:
    """Asks the command which files it would read. It says itself what it has skipped."""
    listed = subprocess.run(["raptor-jsonld", "to-rdf", "--list-inputs", *as_words(options), folder],
                            stdout=subprocess.PIPE, check=True).stdout
    names = [os.fsdecode(line) for line in listed.split(b"\n")[:-1]]
    return [Path(json.loads(name) if name.startswith('"') else name) for name in names]


def convert_folder(spark: SparkSession, folder: Path, converter: Converter) -> RDD[bytes]:
    """Deals the files out, largest first, to the part that has the fewest bytes."""
    documents = sorted(((path.stat().st_size, str(path)) for path in documents_in(folder, converter.options)), reverse=True)
    part_count = min(len(documents),
                     max(spark.sparkContext.defaultParallelism, len(documents) // MOST_FILES_IN_A_PART + 1))
    groups: list[list[str]] = [[] for _ in range(part_count)]
    open_parts = [(0, part) for part in range(part_count)]
    for size, path in documents:
        load, part = heapq.heappop(open_parts)
        groups[part].append(path)
        if len(groups[part]) < MOST_FILES_IN_A_PART:
            heapq.heappush(open_parts, (load + size + 1, part))
    return spark.sparkContext.parallelize(groups, part_count).mapPartitionsWithIndex(converter.convert_files)


def convert_dump(spark: SparkSession, dump: str, converter: Converter) -> RDD[bytes]:
    options = converter.options
    syntax = options.get("--input") or LINE_SYNTAXES.get(Path(PACKED.sub("", dump)).suffix.lower())
    if syntax not in LINE_SYNTAXES.values():
        sys.exit(f"spark.py: {dump} is neither a folder nor called a dump in lines; give --input=jsonld-lines or "
                 "--input=nquads, or first run: raptor-jsonld convert --format=jsonld-lines")
    if PACKED.search(dump) and not dump.endswith((".gz", ".bz2")):
        sys.exit("spark.py: Spark unpacks only dumps that end in .gz or .bz2; unpack this one first")
    shares_labels = not is_on(options, "--separate-lines")
    if shares_labels and "--skolemize" in options:
        sys.exit("spark.py: --skolemize would give a blank node another IRI in each part; skolemize the result")
    # Spark takes a path for a glob.
    text = spark.read.text(GLOB_CHARACTER.sub(r"\\\g<0>", dump) if os.path.exists(dump) else dump, lineSep="\n")
    files = text.inputFiles()
    if not files:
        sys.exit(f"spark.py: Spark finds no file in {dump}; it ignores names that start with _ or a full stop")
    if len(files) > 1:
        sys.exit(f"spark.py: {dump} names several files; give one dump, or their folder")
    converter = replace(converter, options={"--base": files[0]} | options | {"--input": syntax},
                        keeps_written_labels=shares_labels)
    # As bytes, since Spark would replace what is not UTF-8 in silence.
    lines = text.select(text.value.cast("binary")).rdd.map(lambda row: row[0])
    return lines.mapPartitionsWithIndex(converter.convert_lines)


def print_messages(source: str, reports: dict[int, Report]) -> None:
    """Gives the lines of a dump their numbers in the whole."""
    earlier_lines = 0
    for _, report in sorted(reports.items()):
        print(re.sub(r"(?m)^raptor-jsonld: standard input:(\d+)",
                     lambda place: f"raptor-jsonld: {source}:{earlier_lines + int(place[1])}", report.messages),
              end="", file=sys.stderr)
        earlier_lines += report.lines


def main(source: str, output_folder: str, *words: str) -> None:
    options = read_options(list(words))
    run = f"s{secrets.token_hex(5)}"
    with tempfile.TemporaryDirectory() as scratch, SparkSession.builder.appName("raptor-jsonld").getOrCreate() as spark:
        reports = spark.sparkContext.accumulator({}, Reports())
        converter = Converter(options, ship_files(spark, options, Path(scratch), run), run, reports)
        if os.path.isdir(source):
            nquads = convert_folder(spark, Path(source).absolute(), converter)
        else:
            nquads = convert_dump(spark, source, converter)
        nquads.saveAsTextFile(output_folder)
        print_messages(source, reports.value)


if __name__ == "__main__":
    if len(sys.argv) < 3:
        sys.exit(__doc__)
    main(*sys.argv[1:])
