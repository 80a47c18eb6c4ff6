- name: '2013 form in YAML: colon names and a default namespace'
  read: aref-yaml
  input: |
    ---
    _ns: 
        _:   http://example.org/ontology/
        dct: http://purl.org/dc/terms/
    _id: http://example.com/people#alice
    a: foaf:Person
    foaf:name: Alice Smith
    foaf:age: 42^xsd:integer 
    foaf:homepage: 
        - http://personal.example.org/~alice/ 
        - http://work.example.com/asmith/ 
    foaf:knows:
        _id: _:1
        foaf:name: John
        dct:description: a nice guy@en
    neighbor: _:1
  gives: |-
    <http://example.com/people#alice> a foaf:Person; foaf:name "Alice Smith"; foaf:age 42;
      foaf:homepage <http://personal.example.org/~alice/>, <http://work.example.com/asmith/>;
      foaf:knows _:j; <http://example.org/ontology/neighbor> _:j .
    _:j foaf:name "John"; dct:description "a nice guy"@en .

- name: '2013 form typed with single quotes'
  read: aref
  input: |
    { 
        '_ns': { 
            '_': 'http://example.org/ontology/',
            'dct': 'http://purl.org/dc/terms/'
        },
        '_id': 'http://example.com/people#alice',
        'a': 'foaf:Person',
        'foaf:name': 'Alice Smith',
        'foaf:age': '42^xsd:integer',
        'foaf:homepage': [
           'http://personal.example.org/~alice/',
           'http://work.example.com/asmith/' 
        ],
        'foaf:knows': { 
            _id: '_:1',
            'foaf:name': 'John',
            'dct:description': 'a nice guy@en' 
        },
        'neighbor': '_:1' 
    }
  gives: |-
    <http://example.com/people#alice> a foaf:Person; foaf:name "Alice Smith"; foaf:age 42;
      foaf:homepage <http://personal.example.org/~alice/>, <http://work.example.com/asmith/>;
      foaf:knows _:j; <http://example.org/ontology/neighbor> _:j .
    _:j foaf:name "John"; dct:description "a nice guy"@en .

- name: '2013 form as a JavaScript literal: underscore names'
  read: aref
  input: |
    { 
        _ns: { 
            _: 'http://example.org/ontology/',
            dct: 'http://purl.org/dc/terms/'
        },
        _id: 'http://example.com/people#alice',
        a: 'foaf:Person',
        foaf_name: 'Alice Smith',
        foaf_age: '42^xsd:integer',
        foaf_homepage: [
           'http://personal.example.org/~alice/',
           'http://work.example.com/asmith/' 
        ],
        foaf_knows: { 
            _id: '_:1',
            foaf_name: 'John',
            dct_description: 'a nice guy@en' 
        },
        neighbor: '_:1' 
    }
  gives: |-
    <http://example.com/people#alice> a foaf:Person; foaf:name "Alice Smith"; foaf:age 42;
      foaf:homepage <http://personal.example.org/~alice/>, <http://work.example.com/asmith/>;
      foaf:knows _:j; <http://example.org/ontology/neighbor> _:j .
    _:j foaf:name "John"; dct:description "a nice guy"@en .

- name: _ns as a string is the default namespace
  read: aref
  input: |-
    {"_ns": "http://e.test/", "_id": "http://e.test/s", "p": "x"}
  gives: e:s e:p "x" .

- name: a predicate map with no _id is a blank node
  read: aref
  input: |-
    {"schema:name": "Ada", "schema:url": "http://e.test/ada"}
  gives: '[] schema:name "Ada"; schema:url e:ada .'

- name: the same with a declared prefix
  read: aref
  input: |-
    {"_ns": {"schema": "http://schema.org/"}, "schema:name": "Ada"}
  gives: '[] schema:name "Ada" .'

- name: two types
  read: aref-yaml
  input: |
    ---
    _id: http://e.test/s
    a:
        - schema:Restaurant
        - schema:Brewery
  gives: e:s a schema:Restaurant, schema:Brewery .

- name: a subject map in the current form
  read: aref
  input: |-
    {
      "_ns": {"e": "http://e.test/"},
      "e_s": {"a": "e_T", "e_p": ["_:x", {}, null]},
      "_:x": {"e_q": "1^xsd_integer"},
      "_note": "ignored"
    }
  gives: e:s a e:T; e:p [ e:q 1 ], [] .

- name: the object "@"
  read: aref
  input: |-
    {"_id": "http://e.test/s", "http://e.test/p": "@"}
  gives: e:s e:p "" .

- name: the object ""
  read: aref
  input: |-
    {"_id": "http://e.test/s", "http://e.test/p": ""}
  gives: e:s e:p "" .

- name: the object "^xsd:string"
  read: aref
  input: |-
    {"_id": "http://e.test/s", "http://e.test/p": "^xsd:string"}
  gives: e:s e:p "" .

- name: the object "^^xsd:string"
  read: aref
  input: |-
    {"_id": "http://e.test/s", "http://e.test/p": "^^xsd:string"}
  gives: e:s e:p "" .

- name: the object "^xsd_string"
  read: aref
  input: |-
    {"_id": "http://e.test/s", "http://e.test/p": "^xsd_string"}
  gives: e:s e:p "" .

- name: the object "@@"
  read: aref
  input: |-
    {"_id": "http://e.test/s", "http://e.test/p": "@@"}
  gives: e:s e:p "@" .

- name: the object "@^xsd:string"
  read: aref
  input: |-
    {"_id": "http://e.test/s", "http://e.test/p": "@^xsd:string"}
  gives: e:s e:p "@" .

- name: the object "alice@en"
  read: aref
  input: |-
    {"_id": "http://e.test/s", "http://e.test/p": "alice@en"}
  gives: e:s e:p "alice"@en .

- name: the object "alice@example.com"
  read: aref
  input: |-
    {"_id": "http://e.test/s", "http://e.test/p": "alice@example.com"}
  gives: e:s e:p "alice@example.com" .

- name: the object "123"
  read: aref
  input: |-
    {"_id": "http://e.test/s", "http://e.test/p": "123"}
  gives: e:s e:p "123" .

- name: the object "忍者@ja"
  read: aref
  input: |-
    {"_id": "http://e.test/s", "http://e.test/p": "忍者@ja"}
  gives: e:s e:p "忍者"@ja .

- name: the object "Ninja@en@"
  read: aref
  input: |-
    {"_id": "http://e.test/s", "http://e.test/p": "Ninja@en@"}
  gives: e:s e:p "Ninja@en" .

- name: the object "foo:bar"
  read: aref
  input: |-
    {"_id": "http://e.test/s", "http://e.test/p": "foo:bar"}
  gives: e:s e:p <foo:bar> .

- name: the object "2010-05-29T14:17:39+02:00^xsd:dateTime"
  read: aref
  input: |-
    {"_id": "http://e.test/s", "http://e.test/p": "2010-05-29T14:17:39+02:00^xsd:dateTime"}
  gives: e:s e:p "2010-05-29T14:17:39+02:00"^^xsd:dateTime .

- name: the object "2010-05-29T14:17:39+02:00^^xsd:dateTime"
  read: aref
  input: |-
    {"_id": "http://e.test/s", "http://e.test/p": "2010-05-29T14:17:39+02:00^^xsd:dateTime"}
  gives: e:s e:p "2010-05-29T14:17:39+02:00"^^xsd:dateTime .

- name: the object "2010-05-29^^<http://www.w3.org/2001/XMLSchema#date>"
  read: aref
  input: |-
    {
      "_id": "http://e.test/s",
      "http://e.test/p": "2010-05-29^^<http://www.w3.org/2001/XMLSchema#date>"
    }
  gives: e:s e:p "2010-05-29"^^xsd:date .

- name: the object "2010-05-29^<http://www.w3.org/2001/XMLSchema#date>"
  read: aref
  input: |-
    {
      "_id": "http://e.test/s",
      "http://e.test/p": "2010-05-29^<http://www.w3.org/2001/XMLSchema#date>"
    }
  gives: e:s e:p "2010-05-29"^^xsd:date .

- name: the object "x^^xsd_token"
  read: aref
  input: |-
    {"_id": "http://e.test/s", "http://e.test/p": "x^^xsd_token"}
  gives: e:s e:p "x^"^^xsd:token .

- name: the object "geo:48.2,16.3"
  read: aref
  input: |-
    {"_id": "http://e.test/s", "http://e.test/p": "geo:48.2,16.3"}
  gives: e:s e:p <geo:48.2,16.3> .

- name: the object "<foaf:name>"
  read: aref
  input: |-
    {"_id": "http://e.test/s", "http://e.test/p": "<foaf:name>"}
  gives: e:s e:p <foaf:name> .

- name: the object "two\nlines@en"
  read: aref
  input: |-
    {"_id": "http://e.test/s", "http://e.test/p": "two\nlines@en"}
  gives: e:s e:p "two\nlines"@en .

- name: the object 42
  read: aref
  input: |-
    {"_id": "http://e.test/s", "http://e.test/p": 42}
  gives: e:s e:p "42" .

- name: YAML scalars stay as typed
  read: aref-yaml
  input: |
    _id: http://e.test/s
    http://e.test/p: [no, 1.10, 007, 2010-05-29, ~]
  gives: e:s e:p "no", "1.10", "007", "2010-05-29" .

- name: a circular YAML document
  read: aref-yaml
  input: |
    &a
    _id: http://e.test/a
    foaf_knows:
      _id: http://e.test/b
      foaf_knows: *a
  gives: e:a foaf:knows e:b . e:b foaf:knows e:a .

- name: an unknown prefix is reported with its line
  read: aref
  input: |-
    {"_id":"http://e.test/s",
    "foaf_name":"Ada",
    "zzqq_size":"3"}
  gives: e:s foaf:name "Ada" .
  warns: [zzqq, line 3]

- name: guessed from _id in a .json file
  read: guess
  file: a.json
  input: |-
    {"_id": "http://e.test/s", "foaf_name": "Ada"}
  gives: e:s foaf:name "Ada" .

- name: a list is no aREF document
  read: aref
  input: |-
    []
  fails: [map]

- name: literals that look like something else
  write: [aref, aref-yaml]
  input: |-
    e:s e:p "foaf_name", "foaf:name", "http://e.test/", "<x>", "_:b", "a@en", "a@", "a^xsd_int",
      "a^"^^e:T, "a@en"@de .

- name: literals that YAML would retype
  write: [aref, aref-yaml]
  input: |-
    e:s e:p "no", "null", "~", "1.10", "007", "true", "a: b", "- x", " pad ", "#c" .

- name: IRIs that look like something else
  write: [aref, aref-yaml]
  input: |-
    <foaf:s> <dct:p> <foaf:name>, <mailto:a@host>, <http://e.test/a.b>, <http://e.test/1> .

- name: prefixes that aREF cannot express
  write: [aref, aref-yaml]
  input: |-
    @prefix Big-One: <http://e.test/big/> . @prefix : <http://e.test/d/> . Big-One:s :p :o .

- name: blank nodes in a cycle
  write: [aref, aref-yaml]
  input: |-
    _:a e:p _:b . _:b e:p _:c . _:c e:p _:a . _:d e:p _:d .

- name: lexical forms survive
  write: [aref, aref-yaml]
  input: |-
    e:s e:p "007"^^xsd:integer, "1.10"^^xsd:decimal, "1"^^xsd:boolean,
      "9007199254740993"^^xsd:integer, "1e0"^^xsd:float .

- name: a literal as a type
  write: [aref, aref-yaml]
  input: |-
    e:s a "text", e:T .

- name: text stays text
  write: [aref, aref-yaml]
  input: |-
    e:s e:p "\"q\" \\ \n\t\u0001 </script> 😀", "@id", "" .

- name: a statement about a statement about a statement
  write: [aref, aref-yaml]
  input: |-
    [] rdf:subject [ rdf:subject [ rdf:subject e:sky; rdf:predicate e:is; rdf:object e:green ];
      rdf:predicate e:attributedTo; rdf:object e:b ]; rdf:predicate e:assertedBy; rdf:object e:a .

- name: containers
  write: [aref, aref-yaml]
  input: |-
    e:s e:likes [ a rdf:Bag; rdf:_1 "apple"; rdf:_2 "pear" ] .

- name: an empty graph
  write: [aref, aref-yaml]
  input: ""

- name: the current form alone
  read: aref
  options: arefDialect=current
  input: |-
    {"_id": "http://e.test/s", "foaf_p": ["foaf:name", "1^^<http://e.test/T>"]}
  gives: e:s foaf:p <foaf:name>, "1^"^^e:T .

- name: the current form has no blank root
  read: aref
  options: arefDialect=current
  input: |-
    {"foaf_name": "Ada"}
  gives: ''
  warns: [not a predicate map]

- name: the 2013 form alone
  read: aref
  options: arefDialect=2013
  input: |-
    {"_ns": "http://e.test/x", "p": "1^^xsd_int"}
  gives: '[] e:xp "1"^^xsd:int .'

- name: _ns and _id may come last
  read: aref
  input: |-
    {"e_p": "x", "_id": "e_s", "_ns": {"e": "http://e.test/"}}
  gives: e:s e:p "x" .

- name: a malformed term costs only its own triples
  read: aref
  input: |-
    {"_id":"http://e.test/s",
    "not a key":{"foaf_name":"A"},"foaf_p":["http://a b","kept"]}
  gives: '[] foaf:name "A" . e:s foaf:p "kept" .'
  warns: [not a key, a b, line 2]

- name: file names and markup are text
  read: aref
  input: |-
    {"_id": "http://e.test/s", "foaf_p": ["report_final.pdf", "<b>x</b>"]}
  gives: e:s foaf:p "report_final.pdf", "<b>x</b>" .

- name: an alias of a subject map means that subject
  read: aref-yaml
  input: |
    http://e.test/a: &a
      foaf_knows: [*a, &b {foaf_name: B}]
    http://e.test/c:
      foaf_knows: [*a, *b]
  gives: e:a foaf:knows e:a, _:b . e:c foaf:knows e:a, _:b . _:b foaf:name "B" .

- name: quoted nulls are text
  read: aref-yaml
  input: |
    _id: http://e.test/s
    foaf_p: ['~', "null", !!str ~~, null]
  gives: e:s foaf:p "~", "null", "~~" .

- name: YAML in UTF-16 with CRLF
  read: aref-yaml
  encoding: UTF-16LE
  input: "\uFEFF_id: http://e.test/s\r\n\r\nfoaf_p: |\r\n  é\r\n"
  gives: e:s foaf:p "é\n" .

- name: several YAML documents
  read: aref-yaml
  input: |
    a: foaf_A
    ---
    a: foaf_B
  gives: '[] a foaf:A . [] a foaf:B .'

- name: YAML indented with a tab
  read: aref-yaml
  input: "http://e.test/s:\n\ta: foaf_Person\n"
  fails: [not tabs, line 2]

- name: a circular YAML list
  read: aref-yaml
  input: |
    _id: http://e.test/s
    foaf_knows: &l [{foaf_knows: *l}]
  gives: e:s foaf:knows _:a . _:a foaf:knows _:a .

- name: a map in an aliased list is one node
  read: aref-yaml
  input: |
    _id: http://e.test/s
    foaf_knows: &l [{foaf_name: A}]
    foaf_made: *l
  gives: e:s foaf:knows _:a; foaf:made _:a . _:a foaf:name "A" .

- name: a map in a map that two subjects share is one node
  read: aref-yaml
  input: |
    http://e.test/s: &m {foaf_knows: {foaf_name: A}}
    http://e.test/t: *m
  gives: e:s foaf:knows _:a . e:t foaf:knows _:a . _:a foaf:name "A" .

- name: empty YAML
  read: aref-yaml
  input: |
    # nothing
  fails: [empty]

- name: YAML in a legacy code page
  read: aref-yaml
  encoding: LATIN1
  input: |
    a: x
    foaf_p: café au lait
  fails: [UTF-8, line 2]

- name: cut-off YAML
  read: aref-yaml
  input: |-
    foaf_p: "caf
  fails: [cut off]

- name: an HTML error page as YAML
  read: aref-yaml
  input: |-
    <html>Error: gone</html>
  fails: [HTML]
