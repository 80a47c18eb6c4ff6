---
_ns: {e: "http://e.test/"}
e_a: &a
  e_p: &l [no, 1.10, ~, "x\n@", {e_q: *a}]
_:b:
  e_p: *l
  e_t: |
    two
    lines
