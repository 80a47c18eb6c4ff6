#include "plugin/librdf/parse_call.h"

#include "core/base/text.h"
#include "core/load/address.h"
#include "core/load/location.h"

namespace rjl::librdf {

ModelLoad::ModelLoad(ParseSetup setup, librdf_model* model)
    : ParseHost(std::move(setup)),
      reporter_([this](const Diagnostic& warning) { log(RAPTOR_LOG_LEVEL_WARN, warning); },
                setup_.options.strict, setup_.options.max_warnings),
      filler_(setup_.world, model, reporter_) {
  start_parse();
}

bool ModelLoad::deliver(raptor_statement& statement) {
  filler_.add(triple_of(statement), statement.graph, position());
  return true;
}

ParseCall::ParseCall(ParseSetup setup, MakeOptions make_options, const InputArgument& input,
                     librdf_model* model)
    : setup_(std::move(setup)),
      make_options_(std::move(make_options)),
      uri_(share(input.uri())),
      base_(share(input.base ? input.base : input.uri())),
      model_(model) {}

void ParseCall::attempt(FunctionRef<void()> step) {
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

void ParseCall::begin(const formats::Syntax& syntax, const parser::Download& download) {
  std::string base(text_of(base_.get()));
  // The language bindings pass the URL as the base if the program gives none. Such a base follows a
  // redirect.
  if (!download.url.empty() && raptor_uri_equals(base_.get(), uri_.get()))
    base.replace(0, base.find('#'), before(download.url, '#'));
  setup_.report->set_location(load::without_password(base));
  setup_.document = parser::document_info_for(syntax, base, download);
  if (!download.url.empty()) {
    // A redirect must not move a document into a more private zone.
    load::Zone& zone = setup_.document.origin.zone;
    zone = std::min(zone, load::zone_of_url(text_of(uri_.get())));
  }
  if (file_ && file_->size().value_or(0) > 0) setup_.document.transport.file = file_;
  setup_.options = make_options_();
  if (model_) load_.emplace(setup_, model_);
}

void ParseCall::take(const formats::Syntax& syntax, const InputArgument& input) {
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
  // The thread can be cancelled while it is blocked on input.
  attempt([&] { take_local(input); });
}

/// For a stream, a file or a handle is read later, on demand. A string or an iostream may be gone
/// by then, so it is copied.
void ParseCall::take_local(const InputArgument& input) {
  const ByteSink sink = [this](std::string_view piece) { take_piece(piece); };
  if (const auto* text = std::get_if<std::string_view>(&input.content)) return sink(*text);
  if (auto* const* stream = std::get_if<raptor_iostream*>(&input.content))
    return read_iostream(**stream, sink);
  if (!load_) return;
  if (file_) return file_->read_to(sink);
  for (std::string_view piece; !(piece = handle_->next_piece()).empty();) sink(piece);
  handle_->throw_if_failed();
}

void ParseCall::take_piece(std::string_view bytes) {
  const CancellationDeferred deferred;
  load_ ? load_->read(bytes) : spool_.append(bytes);
}

void ParseCall::start(const formats::Syntax& syntax, const parser::Download& download) noexcept {
  const CancellationDeferred deferred;
  setup_.document.syntax = &syntax;
  is_refused_ = download.is_refusal();
  if (is_refused_) return mark_failed();
  attempt([&] {
    file_ = regular_file_at(uri_.get());
    begin(syntax, download);
  });
}

bool ParseCall::read(std::string_view bytes) {
  // Raptor reports the status once the body has ended.
  if (is_refused_) return true;
  if (file_ && !model_) return false;
  attempt([&] { take_piece(bytes); });
  // Raptor is about to log that the download has failed, which must not come before the reason.
  if (has_failed_ && uri_ && !file_) {
    flush_buffered_triples();
    setup_.report->log_all();
  }
  return !has_failed_;
}

void ParseCall::mark_failed() noexcept {
  if (!std::exchange(has_failed_, true)) setup_.report->count_error();
}

void ParseCall::flush_buffered_triples() noexcept {
  const CancellationDeferred deferred;
  if (!load_) return;
  const bool had_failed = std::exchange(has_failed_, false);
  attempt([this] { load_->flush_buffered_triples(); });
  has_failed_ |= had_failed;
  load_.reset();
}

void ParseCall::close_input() noexcept {
  const CancellationDeferred deferred;
  file_.reset();
  handle_.reset();
  setup_.document = {};
}

int ParseCall::end_load() {
  attempt([this] {
    const CancellationDeferred deferred;
    load_->end_input();
  });
  flush_buffered_triples();
  close_input();
  setup_.report->log_all();
  return setup_.report->error_count() > 0 ? 1 : 0;
}

librdf_stream* ParseCall::end_as_stream() {
  attempt([this] {
    const CancellationDeferred deferred;
    using Bytes = StatementStream::Bytes;
    stream_ = std::make_unique<StatementStream>(setup_, file_     ? Bytes(file_)
                                                        : handle_ ? Bytes(std::move(handle_))
                                                                  : Bytes(std::move(spool_)));
  });
  close_input();
  if (!stream_) {
    setup_.report->log_all();
    return nullptr;
  }
  stream_->advance();
  return StatementStream::hand_over(std::move(stream_));
}

}  // namespace rjl::librdf
