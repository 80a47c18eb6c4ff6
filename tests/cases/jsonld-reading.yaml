- name: whole-valued numbers are integers
  read: jsonld
  input: |-
    {
      "@context": {"@vocab": "http://e.test/", "e": "http://e.test/"},
      "@id": "e:s",
      "p": [7.0, 1e2, -0.0]
    }
  gives: e:s e:p 7, 100, 0 .

- name: integers past 64 bits, and the 1e21 boundary
  read: jsonld
  input: |-
    {
      "@context": {"@vocab": "http://e.test/", "e": "http://e.test/"},
      "@id": "e:s",
      "p": [100000000000000000000, 1e21, -1e21]
    }
  gives: e:s e:p 100000000000000000000, "1.0E21"^^xsd:double, "-1.0E21"^^xsd:double .

- name: a 64-bit integer keeps every digit
  read: jsonld
  input: |-
    {
      "@context": {"@vocab": "http://e.test/", "e": "http://e.test/"},
      "@id": "e:s",
      "p": 9007199254740993
    }
  gives: e:s e:p 9007199254740993 .

- name: doubles take the 15-digit canonical form
  read: jsonld
  input: |-
    {
      "@context": {"@vocab": "http://e.test/", "e": "http://e.test/"},
      "@id": "e:s",
      "p": [0.025, 1.5e-7, 8.61]
    }
  gives: e:s e:p "2.5E-2"^^xsd:double, "1.5E-7"^^xsd:double, "8.609999999999999E0"^^xsd:double .

- name: a small number with no point is a double
  read: jsonld
  input: |-
    {"@context": {"@vocab": "http://e.test/", "e": "http://e.test/"}, "@id": "e:s", "p": 1e-7}
  gives: e:s e:p "1.0E-7"^^xsd:double .

- name: JSON literal keys sort by UTF-16 unit
  read: jsonld
  input: |-
    {
      "@context": {"@vocab": "http://e.test/", "e": "http://e.test/"},
      "@id": "e:s",
      "p": {"@type": "@json", "@value": {"\uff21": 1, "\ud83d\ude00": 2.0}}
    }
  gives: e:s e:p '{"😀":2,"Ａ":1}'^^rdf:JSON .

- name: '@context after the keys it governs'
  read: jsonld
  input: |-
    {
      "@id": "http://e.test/s",
      "k": {"m": "1", "n": "2", "@context": {"m": "http://e.test/m"}},
      "@context": {"k": "http://e.test/k", "n": "http://e.test/n"}
    }
  gives: e:s e:k [ e:m "1"; e:n "2" ] .

- name: '@context after @graph'
  read: jsonld
  input: |-
    {
      "@graph": [{"@id": "e:s", "p": "x"}],
      "@context": {"@vocab": "http://e.test/", "e": "http://e.test/"}
    }
  gives: e:s e:p "x" .

- name: '@id after @graph names the graph'
  read: jsonld
  input: |-
    {
      "@context": {"@vocab": "http://e.test/", "e": "http://e.test/"},
      "@graph": [{"@id": "e:s", "p": "x"}],
      "@id": "e:g"
    }
  gives: e:g { e:s e:p "x" }

- name: a property after @graph makes a blank-named graph
  read: jsonld
  input: |-
    {
      "@context": {"@vocab": "http://e.test/", "e": "http://e.test/"},
      "@graph": [{"@id": "e:s", "p": "x"}],
      "q": "y"
    }
  nquads: |
    _:g <http://e.test/q> "y" .
    <http://e.test/s> <http://e.test/p> "x" _:g .

- name: a late @type brings its scoped context
  read: jsonld
  input: |-
    {
      "@context": {"@vocab": "http://e.test/", "T": {"@context": {"p": "http://e.test/scoped"}}},
      "p": "x",
      "n": {"p": "y"},
      "@type": "T"
    }
  gives: '[] a e:T; e:scoped "x"; e:n [ e:p "y" ] .'

- name: two terms with equal scoped contexts
  read: jsonld
  input: |-
    {
      "@context": {
        "a": {
          "@id": "http://e.test/a",
          "@type": "@vocab",
          "@context": {"@vocab": "http://e.test/v-"}
        },
        "b": {
          "@id": "http://e.test/b",
          "@type": "@vocab",
          "@context": {"@vocab": "http://e.test/v-"}
        }
      },
      "a": "X",
      "b": "Y"
    }
  gives: '[] e:a e:v-X; e:b e:v-Y .'

- name: written labels never meet generated ones
  read: jsonld
  input: |-
    {
      "@context": {"@vocab": "http://e.test/", "e": "http://e.test/"},
      "p": [
        {"@id": "_:b0", "n": 1},
        {"@id": "_:genid1", "n": 2},
        {"@id": "_:genid2", "n": 3},
        {"n": 4}
      ]
    }
  gives: '[] e:p [e:n 1], [e:n 2], [e:n 3], [e:n 4] .'

- name: labels that Turtle could not express stay distinct
  read: jsonld
  input: |-
    {
      "@context": {"@vocab": "http://e.test/", "e": "http://e.test/"},
      "@id": "e:s",
      "p": [{"@id": "_:a b", "n": 1}, {"@id": "_:a_b", "n": 2}, {"@id": "_:a/b", "n": 3}]
    }
  gives: e:s e:p [e:n 1], [e:n 2], [e:n 3] .

- name: a term ending in _ is no prefix in 1.1
  read: jsonld
  input: |-
    {"@context": {"GO": "http://e.test/GO_"}, "@id": "GO:1", "http://e.test/p": "x"}
  gives: <GO:1> e:p "x" .

- name: a byte-order mark
  read: jsonld
  input:
    - "\uFEFF"
    - '{"@context":{"@vocab":"http://e.test/","e":"http://e.test/"},"@id":"e:s","p":"é"}'
  gives: e:s e:p "é" .

- name: UTF-16, as Windows shells write it
  read: jsonld
  encoding: UTF-16LE
  input:
    - "\uFEFF"
    - '{"@context":{"@vocab":"http://e.test/","e":"http://e.test/"},"@id":"e:s","p":"é😀"}'
  gives: e:s e:p "é😀" .

- name: guessed from a .jsonld name
  read: guess
  file: a.jsonld
  input: |-
    {"@context": {"@vocab": "http://e.test/", "e": "http://e.test/"}, "@id": "e:s", "p": "x"}
  gives: e:s e:p "x" .

- name: guessed from @context in a .json file
  read: guess
  file: a.json
  input: |-
    {"@context": {"@vocab": "http://e.test/", "e": "http://e.test/"}, "@id": "e:s", "p": "x"}
  gives: e:s e:p "x" .

- name: RDF/JSON is still guessed as RDF/JSON
  read: guess
  file: a.json
  input: |-
    {"http://e.test/s": {"http://e.test/p": [{"type": "literal", "value": "x"}]}}
  gives: e:s e:p "x" .

- name: each line is its own document
  read: jsonld-lines
  input:
    - '{"@context":{"@vocab":"http://e.test/","e":"http://e.test/"},"@id":"_:x","p":1}'
    - "\r\n\r\n"
    - '{"@context":{"@vocab":"http://e.test/","e":"http://e.test/"},"@id":"e:s","p":2}'
  gives: '[] e:p 1 . e:s e:p 2 .'

- name: every script of a page
  read: jsonld-html
  input: |-
    <!doctype html><title>t</title>
    <script type="application/ld+json">
    {
      "@context": {"@vocab": "http://e.test/", "e": "http://e.test/"},
      "@id": "e:s",
      "p": "a</b>&amp;"
    }
    </script><p>text
    <SCRIPT TYPE="application/ld+json">
    {"@context": {"@vocab": "http://e.test/", "e": "http://e.test/"}, "@id": "e:s", "q": 2}
    </SCRIPT>
  gives: e:s e:p "a</b>&amp;"; e:q 2 .

- name: an alias of @graph before its context
  read: jsonld
  input: |-
    {
      "g": [{"@id": "e:s", "p": 1}],
      "@context": {"g": "@graph", "@vocab": "http://e.test/", "e": "http://e.test/"}
    }
  gives: e:s e:p 1 .

- name: an array of types changes what a root key means
  read: jsonld
  input: |-
    {
      "g": [{"p": 1}],
      "@type": ["T"],
      "@context": {
        "g": "@graph",
        "@vocab": "http://e.test/",
        "T": {"@context": {"g": "http://e.test/g"}}
      }
    }
  gives: '[] a e:T; e:g [ e:p 1 ] .'

- name: a type-scoped context does not reach the records
  read: jsonld
  input: |-
    {
      "@context": {"@vocab": "http://e.test/", "T": {"@context": {"p": "http://e.test/scoped"}}},
      "@graph": [{"p": 1}],
      "@type": "T",
      "@id": "http://e.test/g",
      "p": 2
    }
  gives: e:g a e:T; e:scoped 2 . e:g { [] e:p 1 }

- name: a scoped context may use a term that is defined after it
  read: jsonld
  input: |-
    {
      "@context": {
        "a": {"@id": "http://e.test/a", "@context": {"b": "c"}},
        "c": "http://e.test/c"
      },
      "a": {"b": 1}
    }
  gives: '[] e:a [ e:c 1 ] .'

- name: brackets, commas and quotes within strings
  read: jsonld
  input: |-
    {
      "@context": {"@vocab": "http://e.test/", "e": "http://e.test/"},
      "@graph": [{"p": "]},\\"}, {"p": "\"[{:"}]
    }
  gives: '[] e:p "]},\\" . [] e:p "\"[{:" .'

- name: UTF-16 without a mark
  read: jsonld
  encoding: UTF-16BE
  input: |-
    {"@context": {"@vocab": "http://e.test/", "e": "http://e.test/"}, "p": "é"}
  gives: '[] e:p "é" .'

- name: UTF-32
  read: jsonld
  encoding: UTF-32LE
  input:
    - "\uFEFF"
    - '{"@context":{"@vocab":"http://e.test/","e":"http://e.test/"},"p":"😀"}'
    - "\r\n\r\n"
  gives: '[] e:p "😀" .'

- name: lines in UTF-16
  read: jsonld-lines
  encoding: UTF-16LE
  input:
    - "\uFEFF"
    - '{"@context":{"@vocab":"http://e.test/","e":"http://e.test/"},"p":1}'
    - "\r\n"
    - '{"@context":{"@vocab":"http://e.test/","e":"http://e.test/"},"p":2}'
    - "\r\n"
  gives: '[] e:p 1 . [] e:p 2 .'

- name: a label holds across lines
  read: jsonld-lines
  input:
    - '{"@context":{"@vocab":"http://e.test/","e":"http://e.test/"},"@id":"_:x","p":1}'
    - "\n\uFEFF"
    - '{"@context":{"@vocab":"http://e.test/","e":"http://e.test/"},"@id":"_:x","p":2}'
  gives: '[] e:p 1, 2 .'

- name: a page in the charset that it declares
  read: jsonld-html
  encoding: WINDOWS-1252
  input: |-
    <meta charset="iso-8859-1">
    <script type="application/ld+json">
    {"@context": {"@vocab": "http://e.test/", "e": "http://e.test/"}, "p": "€é"}
    </script>
  gives: '[] e:p "€é" .'

- name: a page with an http-equiv charset
  read: jsonld-html
  encoding: SHIFT_JIS
  input: |-
    <meta http-equiv="Content-Type" content="text/html; charset=Shift_JIS">
    <script type="application/ld+json">
    {"@context": {"@vocab": "http://e.test/", "e": "http://e.test/"}, "p": "表"}
    </script>
  gives: '[] e:p "表" .'

- name: a page with a base, read at a fragment
  read: jsonld-html
  file: page#b
  input: |-
    <base href="http://e.test/">
    <script type="application/ld+json">
    {"e:no": 1}
    </script>
    <script id="b" type="application/ld+json; charset=utf-8">
    {"@context": {"@vocab": "http://e.test/", "e": "http://e.test/"}, "@id": "s", "p": 1}
    </script>
  gives: e:s e:p 1 .

- name: the @graph of a lone script is the default graph
  read: jsonld-html
  input: |-
    <script type="application/ld+json">
    {
      "@context": {"@vocab": "http://e.test/", "e": "http://e.test/"},
      "@graph": [{"@id": "e:s", "p": 1}]
    }
    </script>
  gives: e:s e:p 1 .

- name: in 1.0 any term is a prefix
  read: jsonld
  options: processingMode=json-ld-1.0
  input: |-
    {"@context": {"GO": "http://e.test/GO_"}, "@id": "GO:1", "GO:p": "x"}
  gives: e:GO_1 e:GO_p "x" .
