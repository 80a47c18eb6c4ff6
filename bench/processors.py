"""Finds the other JSON-LD processors that are installed, and says how to run each."""
import re
import shutil
import subprocess
import sys
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

Command = list[str | Path]
DRIVERS = Path(__file__).resolve().parent / "peers"
JARS = Path("/usr/share/java")
CONVERSIONS = ("to-rdf", "from-rdf")
RESHAPINGS = ("expand", "compact", "flatten", "frame")
# Stands in a command for the file that the result is to go to, in place of standard output.
RESULT_FILE = "{result}"


@dataclass(frozen=True)
class Processor:
    name: str
    operations: tuple[str, ...]
    # The ways to run an operation on some files, the fastest first.
    commands: Callable[[str, list[Path]], list[Command]]


def output_of(*command: str | Path) -> str:
    """Empty if the command is missing or fails."""
    try:
        return subprocess.run(command, capture_output=True, text=True, check=True).stdout.strip()
    except (OSError, subprocess.CalledProcessError):
        return ""


def driven(name: str, operations: tuple[str, ...], driver: Command) -> Processor:
    return Processor(name, operations, lambda operation, files: [[*driver, operation, *files]])


def oxigraph(_folder: Path) -> Processor | None:
    def commands(operation: str, files: list[Path]) -> list[Command]:
        # Its fastest settings: no checks of IRIs, the streaming profile where the input allows that, and a named
        # file, since it does not buffer standard output.
        streaming = "application/ld+json;profile=http://www.w3.org/ns/json-ld#streaming"
        # Any other operation is two file endings, as in rdf:nq.
        formats = {"to-rdf": [(streaming, "nq"), ("jsonld", "nq")],
                   "from-rdf": [("nq", "jsonld")]}.get(operation) or [operation.partition(":")[::2]]
        return [["oxigraph", "convert", "--lenient", "--from-file", files[0], "--from-format", source,
                 "--to-format", target, "--to-file", RESULT_FILE] for source, target in formats]

    version = output_of("oxigraph", "--version")
    return Processor(f"Oxigraph {version.split()[-1]}", CONVERSIONS, commands) if version else None


def jsonld_js(_folder: Path) -> Processor | None:
    version = output_of("node", "-p", "require('n3') && require('jsonld/package.json').version")
    operations = (*CONVERSIONS, *RESHAPINGS, "canonicalize")
    return driven(f"jsonld.js {version}", operations, ["node", DRIVERS / "jsonld.js"]) if version else None


def in_python(name: str) -> Processor | None:
    for python in (sys.executable, "/usr/bin/python3"):
        if version := output_of(python, "-c", f"import importlib.metadata as m; print(m.version('{name}'))"):
            return driven(f"{name} {version}", CONVERSIONS, [python, DRIVERS / f"with_{name.lower()}.py"])
    return None


def in_java(name: str, operations: tuple[str, ...], driver: str, jars: list[Path], folder: Path) -> Processor | None:
    """The first jar is the processor's own."""
    if not shutil.which("javac") or not all(jar.exists() for jar in jars):
        return None
    class_path = ":".join(map(str, [folder, *jars]))
    subprocess.run(["javac", "-cp", class_path, "-d", folder, DRIVERS / f"{driver}.java"], check=True)
    versions = [found[1] for jar in JARS.glob(f"{jars[0].stem}-*") if (found := re.search(r"-(\d[\d.]*)\.jar", jar.name))]
    provider = "-Djakarta.json.provider=org.glassfish.json.JsonProviderImpl"
    return driven(" ".join([name, *versions[:1]]), operations, ["java", provider, "-cp", class_path, driver])


def titanium(folder: Path) -> Processor | None:
    # Debian 12 has no provider of Jakarta JSON, so Tomcat's migration tool renames that of javax.json.
    provider = folder / "json-provider.jar"
    output_of("javax2jakarta", "-profile=EE", JARS / "javax.json.jar", provider)
    jars = [JARS / "titanium-json-ld.jar", provider, JARS / "jakarta.json-api.jar"]
    return in_java("Titanium", (*CONVERSIONS, *RESHAPINGS), "WithTitanium", jars, folder)


def jsonld_java(folder: Path) -> Processor | None:
    names = ("jsonld-java jackson-core jackson-databind jackson-annotations httpclient httpcore httpclient-cache "
             "commons-io commons-logging slf4j-api slf4j-nop guava")
    jars = [JARS / f"{name}.jar" for name in names.split()]
    return in_java("jsonld-java", CONVERSIONS, "WithJsonldJava", jars, folder)


# Each gets a folder for what it has to compile.
FINDERS: dict[str, Callable[[Path], Processor | None]] = {
    "oxigraph": oxigraph, "jsonld.js": jsonld_js, "titanium": titanium, "jsonld-java": jsonld_java,
    "pyld": lambda _folder: in_python("PyLD"), "rdflib": lambda _folder: in_python("RDFLib"),
}
