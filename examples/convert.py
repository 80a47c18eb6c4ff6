"""usage: python3 convert.py FILE FROM TO"""
import sys
from pathlib import Path

import RDF


def convert(path: Path, source_syntax: str, target_syntax: str) -> str:
    model = RDF.Model()
    RDF.Parser(name=source_syntax).parse_into_model(model, path.resolve().as_uri())
    return RDF.Serializer(name=target_syntax).serialize_model_to_string(model)


print(convert(Path(sys.argv[1]), sys.argv[2], sys.argv[3]), end="")
