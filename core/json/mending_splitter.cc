#include "core/json/mending_splitter.h"

namespace rjl::json {

MendingSplitter::MendingSplitter(const ParseRules& rules, Reporter& reporter, Handler on_document,
                                 Handler on_item, Position start)
    : rules_(rules),
      reporter_(reporter),
      on_document_(std::move(on_document)),
      on_item_(std::move(on_item)) {
  begin_document(start);
  if (rules.slips != Slips::mended) return;
  const auto on_next_document = [this](Position next) {
    end_document();
    begin_document(next);
  };
  mender_.emplace(
      reporter, [this](std::string_view text) { document_->feed(text); }, on_next_document, start);
}

void MendingSplitter::feed(std::string_view text) {
  return mender_ ? mender_->feed(text, false) : document_->feed(text);
}

void MendingSplitter::finish() {
  if (mender_) mender_->feed({}, true);
  end_document();
}

void MendingSplitter::end_document() {
  if (const std::optional<Value> document = document_->finish()) on_document_(*document);
}

}  // namespace rjl::json
