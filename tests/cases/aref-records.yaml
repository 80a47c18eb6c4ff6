# aREF inputs that hold several records.

- name: an array of subject maps and predicate maps
  read: aref
  input: |-
    [{"http://e.test/a": {"foaf_knows": "_:x"}}, {"_id": "_:x", "foaf_name": "X@"},
     {}, {"foaf_name": "Y"}, {"foaf_name": "Y"}]
  gives: e:a foaf:knows [ foaf:name "X" ] . [] foaf:name "Y" . [] foaf:name "Y" .

- name: files of records that were joined
  read: aref
  input:
    - "\uFEFF{_id: '_:x', a: 'foaf_A'}\r\n\r\n"
    - "\uFEFF[{_id: '_:x', a: 'foaf_B'}][]{\n  _id: '_:x',\n  a: 'foaf_C'\n}"
  gives: '[] a foaf:A, foaf:B, foaf:C .'

- name: separateLines in an array
  read: aref
  options: separateLines
  input: '[{"_id": "_:x", "foaf_knows": "_:x"}, {"_id": "_:x", "a": "foaf_B"}]'
  gives: _:a foaf:knows _:a . [] a foaf:B .

- name: separateLines in lines
  read: aref-lines
  options: separateLines
  input: |
    {"_id": "_:x", "foaf_knows": "_:x"}
    {"_id": "_:x", "a": "foaf_B"}
  gives: _:a foaf:knows _:a . [] a foaf:B .

- name: separateLines in a YAML stream
  read: aref-yaml
  options: separateLines
  input: |
    {_id: "_:x", foaf_knows: "_:x"}
    --- {_id: "_:x", a: foaf_B}
  gives: _:a foaf:knows _:a . [] a foaf:B .

- name: the namespaces of a record end with it
  read: aref-lines
  input: |
    {"_id": "http://e.test/s", "foaf_p": "1"}
    {"_id": "http://e.test/s", "foaf_p": "2", "_ns": {"foaf": "http://e.test/", "qqq": "urn:q:"}}
    {"_id": "http://e.test/s", "foaf_p": "3", "_ns": {"foaf": "http://e.test/", "qqq": "urn:q:"}}
    {"_id": "http://e.test/s", "foaf_p": "4", "qqq_p": "5"}
  gives: e:s foaf:p "1", "4"; e:p "2", "3" .
  warns: [unknown prefix, qqq, line 4]

- name: an item that is no map
  read: aref
  input: "[{},\n \"x\"]"
  fails: [must be a map, line 2]

- name: an array that is cut off between records
  read: aref
  input: '[{"a": "foaf_A"},'
  fails: [cut off]

- name: a last record that is cut off
  read: aref
  input: "{\"a\": \"foaf_A\"}\n{\"a\": "
  fails: [cut off, line 2]

- name: text after a record
  read: aref
  input: "{\"a\": \"foaf_A\"}\noops"
  fails: [oops, line 2]

- name: lenient skips a bad line
  read: aref-lines
  options: lenient
  input: |
    {"a": "foaf_A"}
    {"a": "foaf_B", oops
    {'a': 'foaf_C'}
  gives: '[] a foaf:A . [] a foaf:C .'
  warns: [line 2]

- name: an indented record is not for aref-lines
  read: aref-lines
  input: "{\n  \"a\": \"foaf_A\"\n}"
  fails: [read it as aref]

- name: a YAML stream with directives, empty documents and text like a marker
  read: aref-yaml
  input:
    - "# Exported\n%YAML 1.1\n---\n_id: _:x\nfoaf_p: |\n  ---\n...\n"
    - "%YAML 1.1\n# Again\n%TAG !y! tag:yaml.org,2002:\n--- # two\r\n_id: _:x\r\nfoaf_p: !y!str ~\r\n"
    - "---\n\uFEFF---\n_id: _:x\n_c: \"a\n---b\"\nfoaf_p: c\n---"
  gives: '[] foaf:p "---\n", "~", "c" .'

- name: each YAML document has its own anchors and alias limit
  read: aref-yaml
  options: maxAliasExpansion=3
  input: |
    {_id: 'http://e.test/a', foaf_p: [&m {a: foaf_A}], foaf_q: [*m, *m]}
    ---
    {_id: 'http://e.test/b', foaf_p: [&m {a: foaf_B}], foaf_q: [*m, *m]}
  gives: e:a foaf:p _:a; foaf:q _:a . _:a a foaf:A . e:b foaf:p _:b; foaf:q _:b . _:b a foaf:B .

- name: an error in a later YAML document has its line
  read: aref-yaml
  input: "---\r\na: foaf_A\r\n---\ra: foaf_B\n---\na: *none\n"
  fails: [no anchor, line 6]

- name: a YAML list of records
  read: aref-yaml
  input: |
    - a: foaf_A
    - a: foaf_B
  gives: '[] a foaf:A . [] a foaf:B .'

- name: a YAML list of records that share a map
  read: aref-yaml
  input: '[{foaf_p: &m {}}, {foaf_p: *m}]'
  fails: [start each record with ---]

- name: geo is WGS84 for its terms, and otherwise GeoSPARQL
  read: aref
  input: |-
    {"_id": "http://e.test/s", "a": ["geo_Point", "geo_Feature"], "geo_lat": "1",
     "geo_asWKT": "POINT(1 2)^geo_wktLiteral"}
  gives: |
    @prefix w: <http://www.w3.org/2003/01/geo/wgs84_pos#> .
    @prefix g: <http://www.opengis.net/ont/geosparql#> .
    e:s a w:Point, g:Feature; w:lat "1"; g:asWKT "POINT(1 2)"^^g:wktLiteral .

- name: a declared geo has one meaning
  read: aref
  input: '{"_ns": {"geo": "http://e.test/"}, "geo_s": {"geo_lat": "1", "geo_asWKT": "2"}}'
  gives: e:s e:lat "1"; e:asWKT "2" .
