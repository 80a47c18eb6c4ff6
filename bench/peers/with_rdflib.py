"""usage: with_rdflib.py to-rdf|from-rdf FILE"""
import sys

from rdflib import ConjunctiveGraph

source, target = {"to-rdf": ("json-ld", "nquads"), "from-rdf": ("nquads", "json-ld")}[sys.argv[1]]
dataset = ConjunctiveGraph()
dataset.parse(sys.argv[2], format=source)
dataset.serialize(sys.stdout.buffer, format=target)
