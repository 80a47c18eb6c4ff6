_id: https://example.org/ada
a: foaf_Person
foaf_name: Ada Lovelace@en
foaf_age: 36^xsd_integer
foaf_knows:
  foaf_name: Charles Babbage
