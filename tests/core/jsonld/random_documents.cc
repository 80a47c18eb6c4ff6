#include "tests/core/jsonld/random_documents.h"

#include "tests/support/json.h"

namespace rjl::test {

const char* RandomDocuments::property() {
  return any_of({"http://e.test/p", "http://e.test/q", "http://e.test/k", "http://e.test/v#value"});
}

const char* RandomDocuments::type() {
  return any_of({"http://e.test/A", "http://e.test/B", "http://e.test/v#type"});
}

const char* RandomDocuments::id() {
  return any_of({"http://e.test/a", "http://e.test/d/b", "http://e.test/A", "http://e.test/d/none",
                 "urn:x:c", "_:x", "_:y"});
}

const char* RandomDocuments::datatype() {
  return any_of({"http://www.w3.org/2001/XMLSchema#integer",
                 "http://www.w3.org/2001/XMLSchema#double", "http://e.test/A"});
}

/// A name for a term. The same name may be a property in one context, and a type or a keyword in
/// another.
const char* RandomDocuments::word() {
  return any_of({"p", "q", "k", "A", "B", "id", "type", "value", "none"});
}

template <class Make>
Json::Value RandomDocuments::several(unsigned fewest, unsigned most, Make make) {
  Json::Value items(Json::arrayValue);
  for (unsigned count = fewest + chance_() % (most - fewest + 1); count > 0; --count)
    items.append(make());
  return items;
}

Json::Value RandomDocuments::context(int depth) {
  Json::Value context(Json::objectValue);
  if (one_in(3)) context["@vocab"] = any_of({"http://e.test/", "http://e.test/v#"});
  if (one_in(4)) context["@base"] = any_of({"http://e.test/d/", "http://e.test/a"});
  if (one_in(4)) context["@language"] = any_of<Json::Value>({"en", "de", {}});
  if (one_in(10)) context["@direction"] = "rtl";
  if (one_in(3)) context["e"] = any_of({"http://e.test/", "http://e.test/d/"});
  if (one_in(6)) context["@propagate"] = one_in(2);
  if (one_in(3)) context["nest"] = definition("@nest", depth);
  for (int count = 0; count < 2 + 2 * depth; ++count) {
    const char* const name = word();
    if (one_in(4)) {
      context[name] = any_of({"@id", "@type", "@value", "@none", "@list", "@graph", "@index",
                              "@reverse", "@included", "@language", "@json"});
    } else {
      context[name] =
          one_in(3) ? definition(type(), depth) : property_definition(property(), depth);
    }
    if (context.isMember("nest") && context[name].isObject() && context[name].isMember("@id") &&
        one_in(3))
      context[name]["@nest"] = "nest";
  }
  return context;
}

Json::Value RandomDocuments::definition(const char* iri, int depth) {
  Json::Value term;
  term["@id"] = iri;
  if (depth > 0 && one_in(2)) term["@context"] = context(depth - 1);
  return term;
}

Json::Value RandomDocuments::property_definition(const char* iri, int depth) {
  Json::Value term = definition(iri, one_in(2) ? depth : 0);
  if (one_in(8)) {
    term["@reverse"] = term["@id"];
    term.removeMember("@id");
    if (one_in(3)) term["@container"] = any_of({"@set", "@index"});
  } else if (!one_in(3)) {
    term["@container"] =
        parse_json(any_of({R"(["@list"])", R"(["@set"])", R"(["@language"])", R"(["@index"])",
                           R"(["@index", "@set"])", R"(["@id"])", R"(["@type"])", R"(["@graph"])",
                           R"(["@graph", "@id"])", R"(["@graph", "@index"])"}));
    if (term["@container"][0] == "@index" && one_in(2)) term["@index"] = property();
  }
  if (term.get("@container", {}) == parse_json(R"(["@type"])")) return term;
  if (one_in(2)) term["@type"] = any_of({"@id", "@id", "@vocab", "@json", "@none", datatype()});
  if (one_in(5)) term["@language"] = any_of<Json::Value>({"en", {}});
  return term;
}

Json::Value RandomDocuments::literal() {
  Json::Value literal;
  literal["@value"] = any_of({"x", "7", "1.0E0", "none", "http://e.test/a"});
  switch (chance_() % 7) {
    case 0: literal["@type"] = datatype(); break;
    case 1: literal["@language"] = any_of({"en", "de"}); break;
    case 2: literal["@value"] = any_of<Json::Value>({3, 2.5, true}); break;
    case 3:
      literal["@type"] = "@json";
      literal["@value"] = parse_json(any_of({"[1, [2]]", R"({"@id": 1})", "[]"}));
      break;
    default: break;
  }
  if (literal["@value"].isString() && !literal.isMember("@type") && one_in(8))
    literal["@direction"] = "rtl";
  return literal;
}

Json::Value RandomDocuments::value(int depth) {
  Json::Value result;
  switch (chance_() % (depth > 0 ? 8 : 3)) {
    case 0: result["@id"] = id(); return result;
    case 1:
    case 2: result = literal(); break;
    case 3: result["@list"] = several(0, 3, [&] { return value(depth - 1); }); break;
    case 4:
      result["@graph"] = several(0, 2, [&] { return node(depth - 1); });
      if (one_in(2)) result["@id"] = id();
      break;
    default: result = node(depth - 1);
  }
  // A node that is met twice with different indexes could not be flattened.
  if (!result.isMember("@id") && one_in(5)) result["@index"] = any_of({"i", "none"});
  return result;
}

Json::Value RandomDocuments::node(int depth) {
  Json::Value result(Json::objectValue);
  if (one_in(2)) result["@id"] = id();
  if (!one_in(3)) result["@type"] = several(1, 2, [&] { return type(); });
  for (int count = 0; count < 2; ++count)
    result[property()] = several(0, 2, [&] { return value(depth); });
  if (depth == 0) return result;
  const auto nodes = [&] { return several(1, 2, [&] { return node(depth - 1); }); };
  if (one_in(6)) result["@reverse"][property()] = nodes();
  for (const char* keyword : {"@included", "@graph"}) {
    if (one_in(12)) result[keyword] = nodes();
  }
  return result;
}

Json::Value RandomDocuments::document() {
  return several(1, 2, [&] { return node(2); });
}

Json::Value RandomDocuments::frame(int depth) {
  Json::Value result(Json::objectValue);
  if (one_in(3)) result["@type"] = type();
  if (one_in(2)) result["@embed"] = any_of({"@always", "@once", "@never"});
  if (one_in(5)) result["@explicit"] = true;
  if (depth == 0) return result;
  if (!one_in(3)) result[property()] = frame(depth - 1);
  if (one_in(4)) result["@reverse"][property()] = frame(depth - 1);
  for (const char* keyword : {"@included", "@graph"}) {
    if (depth == 1 && one_in(5)) result[keyword] = frame(0);
  }
  return result;
}

}  // namespace rjl::test
