#include "core/json/repairing_splitter.h"

namespace rjl::json {

RepairingSplitter::RepairingSplitter(const ParseRules& rules, Reporter& reporter,
                                     Handler on_document, Handler on_item, Position start)
    : rules_(rules),
      reporter_(reporter),
      on_document_(std::move(on_document)),
      on_item_(std::move(on_item)) {
  begin_document(start);
  if (rules.syntax_errors != SyntaxErrors::repaired) return;
  const auto on_next_document = [this](Position next) {
    end_document();
    begin_document(next);
  };
  repairer_.emplace(
      reporter, [this](std::string_view text) { document_->feed(text); }, on_next_document, start);
}

void RepairingSplitter::feed(std::string_view text) {
  return repairer_ ? repairer_->feed(text, false) : document_->feed(text);
}

void RepairingSplitter::finish() {
  if (repairer_) repairer_->feed({}, true);
  end_document();
}

void RepairingSplitter::end_document() {
  if (const std::optional<Value> document = document_->finish()) on_document_(*document);
}

}  // namespace rjl::json
