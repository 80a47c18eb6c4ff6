- name: an undefined key is reported with its line
  read: jsonld
  input: |-
    {"@context":{"name":"http://e.test/name"},
    "name":"Ada",
    "party":"none"}
  gives: '[] e:name "Ada" .'
  warns: [party, line 3]

- name: strict turns that loss into an error
  read: jsonld
  options: strict
  input: |-
    {"@context": {"name": "http://e.test/name"}, "name": "Ada", "party": "none"}
  fails: [party]

- name: a key mapped to null is dropped quietly
  read: jsonld
  input: |-
    {"@context": {"name": "http://e.test/name", "note": null}, "name": "Ada", "note": "x"}
  gives: '[] e:name "Ada" .'

- name: an IRI with a space
  read: jsonld
  input: |-
    {
      "@context": {"@vocab": "http://e.test/", "e": "http://e.test/"},
      "@id": "e:s",
      "p": [{"@id": "e:a b"}, "kept"]
    }
  gives: e:s e:p "kept" .
  warns: [a b]

- name: an IRI that would break N-Triples
  read: jsonld
  input: |-
    {
      "@context": {"@vocab": "http://e.test/", "e": "http://e.test/"},
      "@id": "e:s",
      "p": [{"@id": "e:a>b"}, "kept"]
    }
  gives: e:s e:p "kept" .
  warns: [a>b]

- name: a malformed language tag
  read: jsonld
  input: |-
    {
      "@context": {"@vocab": "http://e.test/", "e": "http://e.test/"},
      "@id": "e:s",
      "p": [{"@value": "x", "@language": "en US"}, "kept"]
    }
  gives: e:s e:p "kept" .
  warns: [en US]

- name: 'a repeated key: the last one counts'
  read: jsonld
  input: |-
    {
      "@context": {"@vocab": "http://e.test/", "e": "http://e.test/"},
      "@id": "e:s",
      "price": 1,
      "price": 2
    }
  gives: e:s e:price 2 .
  warns: [price]

- name: a prefix given as a relative IRI resolves against the base
  read: jsonld
  input: |-
    {"@context": {"lib": "lib-part#"}, "@id": "", "lib:title": "Topics"}
  gives: <> <lib-part#title> "Topics" .
  warns: [lib-part#]

- name: strict refuses that prefix, as the specification does
  read: jsonld
  options: strict
  input: |-
    {"@context": {"lib": "lib-part#"}, "@id": "", "lib:title": "Topics"}
  fails: [invalid IRI mapping]

- name: a JSON-LD error has its code and line
  read: jsonld
  input: |-
    {"@context":{"@vocab":"http://e.test/","e":"http://e.test/"},
    "p":{
    "@id":5}}
  fails: [invalid @id value, line 3]

- name: a JSON error has its line
  read: jsonld
  input: |-
    {"@context":{"@vocab":"http://e.test/","e":"http://e.test/"},
    "p":[1,
    2,,3]}
  fails: [line 3]

- name: a cut-off file
  read: jsonld
  input:
    - '{"@context":{"@vocab":"http://e.test/","e":"http://e.test/"},'
    - '"@graph":[{"@id":"e:s","p":"x"},{"@id":"e:t","p":"y'
  fails: [cut off]

- name: text after the document
  read: jsonld
  input: |-
    {"@context":{"@vocab":"http://e.test/","e":"http://e.test/"},"@id":"e:s","p":1}
    {"@context":{"@vocab":"http://e.test/","e":"http://e.test/"},"@id":"e:s","p":2}
  fails: [jsonld-lines]

- name: an empty file of lines
  read: jsonld-lines
  input: "\r\n"
  gives: ''
  warns: [empty input]

- name: an empty file
  read: jsonld
  input: ""
  fails: [empty]

- name: Latin-1 bytes
  read: jsonld
  encoding: LATIN1
  input: |-
    {"@context": {"@vocab": "http://e.test/", "e": "http://e.test/"}, "@id": "e:s", "p": "café"}
  fails: [UTF-8]

- name: a context that is not at hand names its URL and the way out
  read: jsonld
  input: |-
    {"@context": "https://context.invalid/v1", "n": "x"}
  fails: [loading remote context failed, https://context.invalid/v1, jsonldCatalog]

- name: a web document may not read a local file
  read: jsonld
  input: |-
    {"@context": "file:///nonexistent/context.jsonld", "n": "x"}
  fails: [loading remote context failed, not allowed]

- name: a comment
  read: jsonld
  input: |-
    {"e:p":1,
    // why
    "e:q":2}
  fails: [comment, 'line 2, column 1']

- name: a comment with a quote among the records
  read: jsonld
  input: |-
    {"@graph":[{"e:p":1}, /* 5" */
    {"e:p":2}]}
  fails: [comment, 'line 1, column 23']

- name: a trailing comma in an object
  read: jsonld
  input: |-
    {"e:p":1,}
  fails: [trailing comma, column 10]

- name: a trailing comma among the records
  read: jsonld
  input: |-
    {"@graph":[{"e:p":1},]}
  fails: [trailing comma]

- name: a missing comma after the records
  read: jsonld
  input: |-
    {"@graph":[]
    "e:p":1}
  fails: [line 2]

- name: single quotes
  read: jsonld
  input: |-
    {'e:p':1}
  fails: [double quotes]

- name: an HTML error page
  read: jsonld
  input: |-
    <!DOCTYPE html><title>502</title>
  fails: [HTML, error page]

- name: only white space
  read: jsonld
  input: "\uFEFF \r\n"
  fails: [empty]

- name: columns count characters
  read: jsonld
  input: |-
    {"@graph":[{"e:p":"東京"}],"@id":5}
  fails: ['invalid @id value: 5', column 32]

- name: a repeated @graph
  read: jsonld
  input: |-
    {"@graph": [{"http://e.test/p": 1}], "@graph": [{"http://e.test/p": 2}]}
  gives: '[] e:p 2 .'
  warns: [repeated key]

- name: a base direction with nowhere to go
  read: jsonld
  input: |-
    {
      "@context": {"@vocab": "http://e.test/", "e": "http://e.test/"},
      "p": {"@value": "x", "@direction": "rtl"}
    }
  gives: '[] e:p "x" .'
  warns: [jsonldRdfDirection]

- name: a free-floating value
  read: jsonld
  input: |-
    {
      "@context": {"@vocab": "http://e.test/", "e": "http://e.test/"},
      "@graph": [{"@value": "lost"}, {"p": 1}]
    }
  gives: '[] e:p 1 .'
  warns: [free-floating, lost]

- name: a misspelled keyword
  read: jsonld
  input: |-
    {"@context": {"@vocab": "http://e.test/", "e": "http://e.test/"}, "@typ": "T", "p": 1}
  gives: '[] e:p 1 .'
  warns: [reserved word, '@typ']

- name: a blank node as predicate keeps the nodes within it
  read: jsonld
  input: |-
    {"@context": {"@vocab": "http://e.test/", "e": "http://e.test/"}, "_:p": {"q": 1}}
  gives: '[] e:q 1 .'
  warns: [blank node as predicate]

- name: a relative IRI with no base
  read: jsonld
  input: |-
    {"@context": {"@base": null}, "@id": "s", "http://e.test/p": 1}
  gives: ''
  warns: [relative IRI]

- name: half a surrogate pair
  read: jsonld
  input: |-
    {"@context": {"@vocab": "http://e.test/", "e": "http://e.test/"}, "p": "\ud83d!"}
  gives: '[] e:p "\uFFFD!" .'
  warns: [surrogate]

- name: a number beyond a double
  read: jsonld
  input: |-
    {"@context": {"@vocab": "http://e.test/", "e": "http://e.test/"}, "p": -1e999}
  gives: '[] e:p "-INF"^^xsd:double .'
  warns: [out of range]

- name: a written label that could meet a generated one
  read: jsonld
  options: blankPrefix=a
  input: |-
    {"@id": "_:an1", "e:p": {}}
  fails: [jsonldBlankPrefix]

- name: an indented document read as lines
  read: jsonld-lines
  input: |-
    {
    "e:p":1
    }
  fails: [read it as jsonld]

- name: a page without scripts
  read: jsonld-html
  input: |-
    <p>Not found
  gives: ''
  warns: [no JSON-LD script]

- name: a legacy page that declares no charset
  read: jsonld-html
  encoding: LATIN1
  input: |-
    <p>
    <script type="application/ld+json">{"e:p":"é!!!"}</script>
  fails: [UTF-8, 'line 2, column 44']
