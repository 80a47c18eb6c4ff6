"""usage: tag_soup.py COUNT [FIRST-SEED]

Prints seeded random pages, one a line, with the scripts and the base that html5lib finds in each.

Left out is where html5lib 1.1 is behind the standard: select, frameset, </p> and </br>, and
templates that are not properly nested.
"""
import json
import random
import sys

import html5lib

XHTML = "{http://www.w3.org/1999/xhtml}"
TYPE = "application/ld+json"

ELEMENTS = ("div span section ul li table tr td caption button object h2 noscript svg svg g math "
            "foreignObject mglyph").split()
RAW_TEXT = "script style textarea xmp iframe noembed noframes".split()
PIECES = [
    "<", ">", "</", "/>", "<!", "<?", "<!-", "<!--", "-->", "--!>", "<!-->", "<!--->", "--", "-",
    "<![CDATA[", "]]>", "]", "<!DOCTYPE html>", "<!doctype a '>'>", '"', "'", "=", " ", "\n", "\f",
    "x", "é", "&amp;", "&lt", "&#x3c;", "&notit;", "</>", "</ x>", "<3", "<br>", "<p>", "<img/>",
    "<x-y z='", '<x-y z="', "<x-y z=", "<x-y =", "<x-y z/", "<script ", "</script", "</scripts>",
    "</SCRIPT\n>", "</script x='>'>", "<!--<script>", "<font>", "<svg/>", "<svg><title/></svg>",
    "<svg><desc><style></style></desc>", "<svg><title><![CDATA[>]]></title>",
    "<math><mi><xmp><br></xmp></mi>", "<math><annotation-xml encoding=TEXT/html><xmp><br></xmp></annotation-xml>",
    "<math><annotation-xml><svg><desc><xmp><br></xmp></desc></svg></annotation-xml>",
]
TYPE_ATTRIBUTES = [
    f'type="{TYPE}"', f"type='{TYPE}'", f"type={TYPE}", f"TYPE = ' {TYPE.upper()} '",
    f"async async/type='{TYPE}; a=b'", "type=application&sol;ld&#x2B;json",
    f"type='{TYPE}' type=text/css", f"type type='{TYPE}'", f"data-type='{TYPE}'",
]
VALUES = ["a", "&amp;", "&amp", "&copy=", "&copyx", "&#65", "&#x110000;", "&#0;", "&#151;", "&#;",
          "&nvlt;", "&nosuch;", "&", ">", "é"]


def value(rng):
    return "".join(rng.choices(VALUES, k=rng.randrange(4)))


def piece(rng, number):
    kind = rng.randrange(20)
    if kind < 3:
        text = "".join(rng.choices(PIECES, k=rng.choice([0, 0, 1, 3])))
        return f"<script id='{number}.{value(rng)}' {rng.choice(TYPE_ATTRIBUTES)}>{text}{{}}</script>"
    if kind < 8:
        return f"<{rng.choice(ELEMENTS)}>"
    if kind < 11:
        return f"</{rng.choice(ELEMENTS + RAW_TEXT)}>"
    if kind < 13:
        name = rng.choice(RAW_TEXT)
        return f"<{name}{rng.choice(['', '/'])}>{piece(rng, number)}</{name.upper()}>"
    return rng.choice(PIECES)


def page(rng):
    pieces = [piece(rng, number) for number in range(rng.randrange(1, 30))]
    pieces.insert(rng.randrange(len(pieces)), f'<base href="{value(rng)}">')
    hidden = f"<template><template></template><script type={TYPE}>0</script></template>"
    return "<!DOCTYPE html><body>" + hidden * rng.randrange(2) + "".join(pieces)


def elements(parent):
    for child in parent:
        if isinstance(child.tag, str) and child.tag != XHTML + "template":
            yield child
            yield from elements(child)


def findings(text):
    found = list(elements(html5lib.parse(text)))
    scripts = [
        e.get("id", "").strip() + "|" + (e.text or "") + "".join(child.tail or "" for child in e)
        for e in found
        if e.tag.endswith("}script") and e.get("type", "").split(";")[0].strip().lower() == TYPE
    ]
    bases = ["base " + e.get("href").strip() for e in found if e.tag == XHTML + "base" and "href" in e.attrib]
    return scripts + bases


first = int(sys.argv[2]) if len(sys.argv) > 2 else 0
for seed in range(first, first + int(sys.argv[1])):
    soup = page(random.Random(seed))
    print(json.dumps({"page": soup, "finds": findings(soup)}))
