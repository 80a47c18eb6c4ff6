#include "plugin/librdf/intake.h"

#include "core/base/text.h"
#include "core/load/address.h"
#include "core/load/login.h"

namespace rjl::librdf {

Intake::Intake(ReadingSetup setup, MakeOptions make_options, const Input& input,
               librdf_model* model)
    : setup_(std::move(setup)),
      make_options_(std::move(make_options)),
      uri_(share(input.uri())),
      base_(share(input.base ? input.base : input.uri())),
      model_(model) {}

void Intake::attempt(FunctionRef<void()> step) {
  if (has_failed_) return;
  try {
    step();
    return;
  } catch (...) {
    has_failed_ = true;
    if (is_thread_ending()) throw;
    const CancellationDeferred deferred;
    try {
      setup_.report->add_message(RAPTOR_LOG_LEVEL_ERROR, describe_current_exception());
    } catch (const std::exception&) {
      // The error has been counted, and no more can be done.
    }
  }
}

void Intake::begin(const formats::Syntax& syntax, const parser::Download& download) {
  std::string base(text_of(base_.get()));
  // The language bindings pass the URL as the base if the program gives none. Such a base follows a
  // redirect.
  if (!download.url.empty() && raptor_uri_equals(base_.get(), uri_.get()))
    base.replace(0, base.find('#'), before(download.url, '#'));
  setup_.report->set_location(load::without_password(base));
  setup_.source = parser::source_for(syntax, base, download);
  if (!download.url.empty()) {
    // A redirect must not move a document into a more private zone.
    load::Zone& zone = setup_.source.origin.zone;
    zone = std::min(zone, load::zone_of_url(text_of(uri_.get())));
  }
  if (file_ && file_->size().value_or(0) > 0) setup_.source.transport.file = file_;
  setup_.options = make_options_();
  if (model_) load_.emplace(setup_, model_);
}

void Intake::take(const formats::Syntax& syntax, const Input& input) {
  attempt([&] {
    const CancellationDeferred deferred;
    if (const auto* handle = std::get_if<FileHandle>(&input.content))
      handle_ = std::make_unique<HandleReader>(*handle);
    if (uri_ && setup_.filter.refuses(uri_.get())) {
      throw Error(
          ErrorCode::loading_document_failed,
          concat(printable(text_of(uri_.get())), " is not allowed by the program's URI filter"));
    }
    if (uri_) file_ = open_file_at(uri_.get());
    begin(syntax, {});
  });
  // The thread can be cancelled while it waits for input.
  attempt([&] { take_local(input); });
}

/// For a stream, a file or a handle is read later, on demand. A string or an iostream may be gone
/// by then, so it is copied.
void Intake::take_local(const Input& input) {
  const ByteSink sink = [this](std::string_view piece) { take_piece(piece); };
  if (const auto* text = std::get_if<std::string_view>(&input.content)) return sink(*text);
  if (auto* const* stream = std::get_if<raptor_iostream*>(&input.content))
    return read_iostream(**stream, sink);
  if (!load_) return;
  if (file_) return file_->read_to(sink);
  for (std::string_view piece; !(piece = handle_->next_piece()).empty();) sink(piece);
  handle_->throw_if_failed();
}

void Intake::take_piece(std::string_view bytes) {
  const CancellationDeferred deferred;
  load_ ? load_->read(bytes) : spool_.append(bytes);
}

void Intake::start(const formats::Syntax& syntax, const parser::Download& download) noexcept {
  const CancellationDeferred deferred;
  setup_.source.syntax = &syntax;
  is_refused_ = download.is_refusal();
  if (is_refused_) return break_off();
  attempt([&] {
    file_ = regular_file_at(uri_.get());
    begin(syntax, download);
  });
}

bool Intake::read(std::string_view bytes) {
  // Raptor reports the status once the body has ended.
  if (is_refused_) return true;
  if (file_ && !model_) return false;
  attempt([&] { take_piece(bytes); });
  // Raptor is about to log that the download has failed, which must not come before the reason.
  if (has_failed_ && uri_ && !file_) {
    add_what_waits();
    setup_.report->tell_all();
  }
  return !has_failed_;
}

void Intake::break_off() noexcept {
  if (!std::exchange(has_failed_, true)) setup_.report->count_error();
}

void Intake::add_what_waits() noexcept {
  const CancellationDeferred deferred;
  if (!load_) return;
  const bool had_failed = std::exchange(has_failed_, false);
  attempt([this] { load_->add_what_waits(); });
  has_failed_ |= had_failed;
  load_.reset();
}

void Intake::close_input() noexcept {
  const CancellationDeferred deferred;
  file_.reset();
  handle_.reset();
  setup_.source = {};
}

int Intake::end_load() {
  attempt([this] {
    const CancellationDeferred deferred;
    load_->end_input();
  });
  add_what_waits();
  close_input();
  setup_.report->tell_all();
  return setup_.report->error_count() > 0 ? 1 : 0;
}

librdf_stream* Intake::end_as_stream() {
  attempt([this] {
    const CancellationDeferred deferred;
    using Bytes = StatementStream::Bytes;
    stream_ = std::make_unique<StatementStream>(setup_, file_     ? Bytes(file_)
                                                        : handle_ ? Bytes(std::move(handle_))
                                                                  : Bytes(std::move(spool_)));
  });
  close_input();
  if (!stream_) {
    setup_.report->tell_all();
    return nullptr;
  }
  stream_->advance();
  return StatementStream::hand_over(std::move(stream_));
}

}  // namespace rjl::librdf
