#pragma once

#include "core/syntax/table.h"

namespace rjl::syntax {

/// Which of its own parsers Raptor would pick for an input.
struct RaptorsPick {
  enum class Reads { nothing, json, markup, other_text };

  Reads reads = Reads::nothing;
  /// Whether the media type alone, or the ending alone, names one of them other than RDF/JSON.
  bool claims_media_type = false;
  bool claims_ending = false;
};

/// For Raptor, whose own parsers keep whatever they can read. Null if the input is theirs, or
/// seems to be in none of the syntaxes that we offer it.
const Syntax* guess(const Sample& sample, const RaptorsPick& pick);

/// For a file or URL that is given to us. Its media type or its ending decides, and the content
/// counts only among syntaxes that share that. Null if neither names a syntax for this use.
const Syntax* named_by(const Sample& sample, Use use);

}  // namespace rjl::syntax
