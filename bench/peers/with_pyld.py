"""usage: with_pyld.py to-rdf|from-rdf FILE"""
import json
import sys
from pathlib import Path

from pyld import jsonld

text = Path(sys.argv[2]).read_text(encoding="utf-8")
if sys.argv[1] == "to-rdf":
    sys.stdout.write(jsonld.to_rdf(json.loads(text), {"format": "application/n-quads"}))
else:
    sys.stdout.write(json.dumps(jsonld.from_rdf(text)))
