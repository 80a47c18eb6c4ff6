"""usage: python3 convert.py FILE FROM TO [PARSER-OPTION=VALUE [SERIALIZER-OPTION=VALUE]]"""
import sys
from pathlib import Path

import RDF

FEATURE = "http://feature.librdf.org/raptor-"


def convert(path: str, source: str, target: str, reading: str = "", writing: str = "") -> str:
    parser, serializer = RDF.Parser(name=source), RDF.Serializer(name=target)
    if reading:
        name, value = reading.split("=", 1)
        parser.set_feature(FEATURE + name, value)
    if writing:
        name, value = writing.split("=", 1)
        # Unlike a parser, the binding's serializer wants librdf's own node.
        node = RDF.Node(literal=value)
        serializer.set_feature(FEATURE + name, node._node)
    model = RDF.Model(RDF.MemoryStorage(options_string="contexts='yes'"))
    parser.parse_into_model(model, Path(path).resolve().as_uri())
    return serializer.serialize_model_to_string(model)


print(convert(*sys.argv[1:]), end="")
