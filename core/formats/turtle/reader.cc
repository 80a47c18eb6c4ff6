#include "core/formats/turtle/reader.h"

namespace rjl::turtle {

void Reader::feed(std::string_view bytes) {
  constexpr size_t kLargestPiece = size_t{64} * 1024;
  while (!bytes.empty()) {
    unread_ += decoder_.decode(take_front(bytes, std::min(bytes.size(), kLargestPiece)), false);
    if (unread_.size() < size_to_wait_for_) continue;
    read_tokens(unread_.find_last_of(" \t\r\n>") + 1);
    size_to_wait_for_ = 2 * unread_.size();
  }
}

void Reader::finish() {
  unread_ += decoder_.decode({}, true);
  const Position end = position_after(position_, unread_);
  unread_ += '\n';
  read_tokens(unread_.size());
  scanner_.start(unread_, unread_.empty() ? end : position_);
  if (!unread_.empty()) scanner_.refuse("the input is cut off within this string");
  parser_.finish();
}

void Reader::read_tokens(size_t size) {
  scanner_.start({unread_.data(), size}, position_);
  for (;;) {
    const Arena::Scope scope(scanner_.arena());
    const Token token = next_token(scanner_);
    if (token.kind == TokenKind::none) break;
    parser_.take(token);
  }
  position_ = scanner_.position_of(scanner_.place());
  unread_.erase(0, scanner_.place() - unread_.data());
}

}  // namespace rjl::turtle
