#pragma once

#include "core/base/text_decoder.h"
#include "core/formats/reading.h"
#include "core/io/spool.h"
#include "core/json/parser.h"

namespace rjl::formats {

template <class Splitter>
bool all_documents_of(const Spool& bytes, const json::ParseRules& rules, Reporter& reporter,
                      Series<json::Value>::Visitor visit) {
  constexpr size_t kPieceSize = size_t{64} * 1024;
  bool goes_on = true;
  TextDecoder decoder;
  Splitter splitter(rules, reporter,
                    [&](const json::Value& document) { goes_on = goes_on && visit(document); });
  std::string buffer;
  for (uint64_t at = 0; at < bytes.size() && goes_on; at += kPieceSize) {
    const size_t size = std::min<uint64_t>(kPieceSize, bytes.size() - at);
    splitter.feed(decoder.decode(bytes.view(at, size, buffer), at + size == bytes.size()));
  }
  if (goes_on) splitter.finish();
  return goes_on;
}

/// A waiting array of the documents that a `Splitter` finds in the input. The input is spooled, and
/// parsed again on every visit.
template <class Splitter>
json::Value lazy_documents(ByteSource source, const DocumentSetup& setup, Arena& arena) {
  auto& bytes = arena.own<Spool>(setup.options.large_size, setup.transport.file, 0);
  source([&](std::string_view piece) { bytes.append(piece); });
  const json::ParseRules rules = json::rules_for_input(setup.options);
  return json::Value::lazy(
      make_series<json::Value>(arena, [&bytes, rules, &reporter = setup.reporter](auto visit) {
        return all_documents_of<Splitter>(bytes, rules, reporter, visit);
      }));
}

}  // namespace rjl::formats
