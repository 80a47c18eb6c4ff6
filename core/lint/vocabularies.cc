#include "core/lint/vocabularies.h"

#include <unordered_set>

#include "core/base/text.h"

namespace rjl::lint {
namespace {

/// Vocabularies that are used together, so that people take a term of one for a term of another.
enum class Kin { none, rdf, dublin_core };

struct Vocabulary {
  std::string_view prefix;
  Kin kin;
  std::string_view name_space;
  /// The local names, with spaces between.
  std::string_view names;
};

// RDF, RDFS and SHACL include terms of the drafts of their versions 1.2, SHACL those of its
// Advanced Features and JavaScript Extensions, and XSD its facets.
// clang-format off
constexpr Vocabulary kVocabularies[] = {
    {"rdf", Kin::rdf, "http://www.w3.org/1999/02/22-rdf-syntax-ns#",
     "Alt Bag CompoundLiteral HTML JSON List PlainLiteral Property PropositionForm Seq Statement "
     "XMLLiteral dirLangString direction first langRange langString language nil object predicate "
     "propositionFormObject propositionFormPredicate propositionFormSubject reifies rest subject "
     "type value"},
    {"rdfs", Kin::rdf, "http://www.w3.org/2000/01/rdf-schema#",
     "Class Container ContainerMembershipProperty Datatype Literal Proposition Resource comment "
     "domain isDefinedBy label member range seeAlso subClassOf subPropertyOf"},
    {"owl", Kin::rdf, "http://www.w3.org/2002/07/owl#",
     "AllDifferent AllDisjointClasses AllDisjointProperties Annotation AnnotationProperty "
     "AsymmetricProperty Axiom Class DataRange DatatypeProperty DeprecatedClass "
     "DeprecatedProperty FunctionalProperty InverseFunctionalProperty IrreflexiveProperty "
     "NamedIndividual NegativePropertyAssertion Nothing ObjectProperty Ontology OntologyProperty "
     "ReflexiveProperty Restriction SymmetricProperty Thing TransitiveProperty allValuesFrom "
     "annotatedProperty annotatedSource annotatedTarget assertionProperty backwardCompatibleWith "
     "bottomDataProperty bottomObjectProperty cardinality complementOf datatypeComplementOf "
     "deprecated differentFrom disjointUnionOf disjointWith distinctMembers equivalentClass "
     "equivalentProperty hasKey hasSelf hasValue imports incompatibleWith intersectionOf "
     "inverseOf maxCardinality maxQualifiedCardinality members minCardinality "
     "minQualifiedCardinality onClass onDataRange onDatatype onProperties onProperty oneOf "
     "priorVersion propertyChainAxiom propertyDisjointWith qualifiedCardinality rational real "
     "sameAs someValuesFrom sourceIndividual targetIndividual targetValue topDataProperty "
     "topObjectProperty unionOf versionIRI versionInfo withRestrictions"},
    {"xsd", Kin::none, "http://www.w3.org/2001/XMLSchema#",
     "ENTITIES ENTITY ID IDREF IDREFS NCName NMTOKEN NMTOKENS NOTATION Name QName anyAtomicType "
     "anySimpleType anyType anyURI assertions base64Binary boolean byte date dateTime "
     "dateTimeStamp dayTimeDuration decimal double duration enumeration explicitTimezone float "
     "fractionDigits gDay gMonth gMonthDay gYear gYearMonth hexBinary int integer language length "
     "long maxExclusive maxInclusive maxLength minExclusive minInclusive minLength "
     "negativeInteger nonNegativeInteger nonPositiveInteger normalizedString pattern "
     "positiveInteger short string time token totalDigits unsignedByte unsignedInt unsignedLong "
     "unsignedShort whiteSpace yearMonthDuration"},
    {"skos", Kin::none, "http://www.w3.org/2004/02/skos/core#",
     "Collection Concept ConceptScheme OrderedCollection altLabel broadMatch broader "
     "broaderTransitive changeNote closeMatch definition editorialNote exactMatch example "
     "hasTopConcept hiddenLabel historyNote inScheme mappingRelation member memberList "
     "narrowMatch narrower narrowerTransitive notation note prefLabel related relatedMatch "
     "scopeNote semanticRelation topConceptOf"},
    {"skosxl", Kin::none, "http://www.w3.org/2008/05/skos-xl#",
     "Label altLabel hiddenLabel labelRelation literalForm prefLabel"},
    {"sh", Kin::none, "http://www.w3.org/ns/shacl#",
     "AbstractResult AndConstraintComponent BlankNode BlankNodeOrIRI BlankNodeOrLiteral ByTypes "
     "ClassConstraintComponent ClosedConstraintComponent ConstraintComponent CountExpression "
     "DatatypeConstraintComponent Debug DisjointConstraintComponent DistinctExpression "
     "EqualsConstraintComponent ExistsExpression ExpressionConstraintComponent "
     "FilterShapeExpression FocusNodeOrConstantTermExpression Function FunctionExpression "
     "GroupConcatExpression HasValueConstraintComponent IRI IRIOrLiteral IfExpression "
     "InConstraintComponent Info IntersectionExpression JSConstraint JSConstraintComponent "
     "JSExecutable JSFunction JSLibrary JSRule JSTarget JSTargetType JSValidator "
     "LanguageInConstraintComponent LessThanConstraintComponent "
     "LessThanOrEqualsConstraintComponent LimitExpression Literal MaxCountConstraintComponent "
     "MaxExclusiveConstraintComponent MaxExpression MaxInclusiveConstraintComponent "
     "MaxLengthConstraintComponent MinCountConstraintComponent MinExclusiveConstraintComponent "
     "MinExpression MinInclusiveConstraintComponent MinLengthConstraintComponent MinusExpression "
     "NodeConstraintComponent NodeExpression NodeKind NodeKindConstraintComponent NodeShape "
     "NotConstraintComponent OffsetExpression OrConstraintComponent OrderByExpression Parameter "
     "Parameterizable PathExpression PatternConstraintComponent PrefixDeclaration "
     "PropertyConstraintComponent PropertyGroup PropertyShape "
     "QualifiedMaxCountConstraintComponent QualifiedMinCountConstraintComponent ResultAnnotation "
     "Rule Rules SPARQLAskExecutable SPARQLAskExpression SPARQLAskValidator SPARQLConstraint "
     "SPARQLConstraintComponent SPARQLConstructExecutable SPARQLExecutable SPARQLFunction "
     "SPARQLRule SPARQLSelectExecutable SPARQLSelectExpression SPARQLSelectValidator SPARQLTarget "
     "SPARQLTargetType SPARQLUpdateExecutable Severity Shape ShapeClass ShapesGraph SumExpression "
     "Target TargetType Trace TripleRule UnionExpression UniqueLangConstraintComponent "
     "ValidationReport ValidationResult Validator Violation Warning XoneConstraintComponent "
     "alternativePath and annotationProperty annotationValue annotationVarName ask class closed "
     "condition conforms construct count datatype deactivated declare defaultValue desc "
     "description detail disjoint distinct else entailment equals exists expression filterShape "
     "flags focusNode group groupConcat hasValue if ignoredProperties in intersection inversePath "
     "js jsFunctionName jsLibrary jsLibraryURL labelTemplate languageIn lessThan lessThanOrEquals "
     "limit max maxCount maxExclusive maxInclusive maxLength maxListLength memberShape message "
     "min minCount minExclusive minInclusive minLength minListLength minus name namespace node "
     "nodeByExpression nodeKind nodeValidator nodes not object offset oneOrMorePath optional or "
     "order orderBy parameter path pattern predicate prefix prefixes property propertyValidator "
     "qualifiedMaxCount qualifiedMinCount qualifiedValueShape qualifiedValueShapesDisjoint "
     "reificationRequired reifierShape result resultAnnotation resultMessage resultPath "
     "resultSeverity returnType rootClass rule select separator severity shape shapesGraph "
     "shapesGraphWellFormed singleLine someValue sourceConstraint sourceConstraintComponent "
     "sourceShape sparql subject subsetOf suggestedShapesGraph sum target targetClass targetNode "
     "targetObjectsOf targetSubjectsOf targetWhere then this union uniqueLang uniqueMembers "
     "update validator value values xone zeroOrMorePath zeroOrOnePath"},
    {"dcterms", Kin::dublin_core, "http://purl.org/dc/terms/",
     "Agent AgentClass BibliographicResource Box DCMIType DDC FileFormat Frequency IMT ISO3166 "
     "ISO639-2 ISO639-3 Jurisdiction LCC LCSH LicenseDocument LinguisticSystem Location "
     "LocationPeriodOrJurisdiction MESH MediaType MediaTypeOrExtent MethodOfAccrual "
     "MethodOfInstruction NLM Period PeriodOfTime PhysicalMedium PhysicalResource Point Policy "
     "ProvenanceStatement RFC1766 RFC3066 RFC4646 RFC5646 RightsStatement SizeOrDuration Standard "
     "TGN UDC URI W3CDTF abstract accessRights accrualMethod accrualPeriodicity accrualPolicy "
     "alternative audience available bibliographicCitation conformsTo contributor coverage "
     "created creator date dateAccepted dateCopyrighted dateSubmitted description educationLevel "
     "extent format hasFormat hasPart hasVersion identifier instructionalMethod isFormatOf "
     "isPartOf isReferencedBy isReplacedBy isRequiredBy isVersionOf issued language license "
     "mediator medium modified provenance publisher references relation replaces requires rights "
     "rightsHolder source spatial subject tableOfContents temporal title type valid"},
    {"dc", Kin::dublin_core, "http://purl.org/dc/elements/1.1/",
     "contributor coverage creator date description format identifier language publisher relation "
     "rights source subject title type"},
    {"dcmitype", Kin::dublin_core, "http://purl.org/dc/dcmitype/",
     "Collection Dataset Event Image InteractiveResource MovingImage PhysicalObject Service "
     "Software Sound StillImage Text"},
    {"dcam", Kin::dublin_core, "http://purl.org/dc/dcam/",
     "VocabularyEncodingScheme domainIncludes memberOf rangeIncludes"},
};
// clang-format on

bool has_term(const Vocabulary& vocabulary, std::string_view name) {
  static const auto all_names = [] {
    std::vector<std::unordered_set<std::string_view>> sets;
    for (const Vocabulary& each : kVocabularies) {
      const std::vector<std::string_view> names = split(each.names, ' ');
      sets.emplace_back(names.begin(), names.end());
    }
    return sets;
  }();
  return all_names[&vocabulary - kVocabularies].contains(name);
}

/// The term that differs from `name` only in case, or else by the fewest edits. A longer name may
/// have more of them. Empty if there is none.
std::string_view nearest_term(const Vocabulary& vocabulary, std::string_view name) {
  const size_t most_edits = name.size() < 4 ? 0 : name.size() < 9 ? 1 : 2;
  const std::string lower = lower_case(name);
  std::string_view nearest;
  std::pair<size_t, size_t> least{most_edits + 1, 0};
  for (const std::string_view term : split(vocabulary.names, ' ')) {
    if (term.size() > name.size() + most_edits || name.size() > term.size() + most_edits) continue;
    const std::pair distance{edit_distance(lower, lower_case(term)), edit_distance(name, term)};
    if (distance < least) std::tie(nearest, least) = std::pair(term, distance);
  }
  return nearest;
}

std::string meant_term(const Vocabulary& given, std::string_view name) {
  for (const Vocabulary& other : kVocabularies) {
    if (given.kin != Kin::none && other.kin == given.kin && has_term(other, name) &&
        !equal_ignoring_case(nearest_term(given, name), name))
      return concat(other.prefix, ":", name, ", in ", other.name_space);
  }
  const std::string_view nearest = nearest_term(given, name);
  return nearest.empty() ? "" : concat(given.prefix, ":", nearest);
}

}  // namespace

std::optional<std::string> problem_with_term(std::string_view iri) {
  if (!iri.starts_with("http://www.w3.org/") && !iri.starts_with("http://purl.org/dc/"))
    return std::nullopt;
  const auto given = std::ranges::find_if(
      kVocabularies, [&](const Vocabulary& each) { return iri.starts_with(each.name_space); });
  if (given == std::end(kVocabularies)) return std::nullopt;
  const std::string_view name = iri.substr(given->name_space.size());
  if (has_term(*given, name)) return std::nullopt;
  const std::string meant = meant_term(*given, name);
  if (meant.empty()) return std::nullopt;
  return concat(given->prefix, ":", printable(name), " is no term of its vocabulary; did you mean ",
                meant, "?");
}

}  // namespace rjl::lint
