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

/// Guesses a syntax on behalf of Raptor, and leaves to Raptor's own parsers whatever they can read.
/// Null if the input is theirs, or seems to be in none of the syntaxes that we offer Raptor.
const Syntax* guess(const Sample& sample, const RaptorsPick& pick);

/// The syntax of a file or URL that we read or write ourselves. The media type or the ending
/// decides; the content only chooses among syntaxes that share those. Null if neither names a
/// syntax for this use.
const Syntax* named_by(const Sample& sample, Use use);

}  // namespace rjl::syntax
