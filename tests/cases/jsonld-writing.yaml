- name: the empty prefix
  write: [jsonld, jsonld-expanded, jsonld-flattened, jsonld-lines]
  input: |-
    @prefix : <http://e.test/d/> . :s :p :o .

- name: a prefix written like a scheme in use
  write: [jsonld, jsonld-expanded, jsonld-flattened, jsonld-lines]
  input: |-
    @prefix urn: <http://e.test/u/> . urn:a e:p <urn:x:y> .

- name: a prefix ending in an underscore
  write: [jsonld, jsonld-expanded, jsonld-flattened, jsonld-lines]
  input: |-
    @prefix GO: <http://e.test/GO_> . GO:a e:p GO:b .

- name: IRIs near the base that look like something else
  write: [jsonld, jsonld-expanded, jsonld-flattened, jsonld-lines]
  input: |-
    <https://example.org/base/@id> e:p <https://example.org/base/a:b>,
      <https://example.org/base/>, <https://example.org/base> .

- name: a list shared by two subjects
  write: [jsonld, jsonld-expanded, jsonld-flattened, jsonld-lines]
  input: |-
    e:a e:p _:l . e:b e:p _:l . _:l rdf:first "x"; rdf:rest rdf:nil .

- name: nested and empty lists
  write: [jsonld, jsonld-expanded, jsonld-flattened, jsonld-lines]
  input: |-
    e:s e:p (1 (2 3) () [ e:q "x" ]) .

- name: blank nodes in a cycle
  write: [jsonld, jsonld-expanded, jsonld-flattened, jsonld-lines]
  input: |-
    _:a e:p _:b . _:b e:p _:c . _:c e:p _:a . _:d e:p _:d .

- name: one blank node in two graphs
  write: [jsonld, jsonld-expanded, jsonld-flattened, jsonld-lines]
  input: |-
    e:g { e:s e:p _:x . } e:h { _:x e:q "y" . }

- name: lexical forms survive
  write: [jsonld, jsonld-expanded, jsonld-flattened, jsonld-lines]
  input: |-
    e:s e:p "007"^^xsd:integer, "1.10"^^xsd:decimal, "1"^^xsd:boolean,
      "9007199254740993"^^xsd:integer, "1e0"^^xsd:float .

- name: a literal as a type
  write: [jsonld, jsonld-expanded, jsonld-flattened, jsonld-lines]
  input: |-
    e:s a "text", e:T .

- name: text stays text
  write: [jsonld, jsonld-expanded, jsonld-flattened, jsonld-lines]
  input: |-
    e:s e:p "\"q\" \\ \n\t\u0001 </script> 😀", "@id", "" .

- name: a statement about a statement about a statement
  write: [jsonld, jsonld-expanded, jsonld-flattened, jsonld-lines]
  input: |-
    [] rdf:subject [ rdf:subject [ rdf:subject e:sky; rdf:predicate e:is; rdf:object e:green ];
      rdf:predicate e:attributedTo; rdf:object e:b ]; rdf:predicate e:assertedBy; rdf:object e:a .

- name: containers
  write: [jsonld, jsonld-expanded, jsonld-flattened, jsonld-lines]
  input: |-
    e:s e:likes [ a rdf:Bag; rdf:_1 "apple"; rdf:_2 "pear" ] .

- name: an empty graph
  write: [jsonld, jsonld-expanded, jsonld-flattened, jsonld-lines]
  input: ""
