#include "core/jsonld/operations/node_batches.h"

#include "core/base/team.h"
#include "core/json/writer.h"
#include "core/jsonld/expand/expanded_json.h"
#include "core/jsonld/from_rdf/from_rdf.h"

namespace rjl::jsonld {
namespace {

size_t nodes_in_batch(const Options& options) {
  constexpr size_t kBytesOfTextPerNode = 256;
  return std::max<size_t>(options.large_size / kBytesOfTextPerNode, 1);
}

/// What all threads have in common.
struct Batches {
  const HeldNodes& nodes;
  const OutputForm* form;
  const Environment& environment;
  Output& output;
  bool wants_hints = environment.reporter.wants_hints();
};

/// The text and the messages of a batch.
struct Result {
  struct Message {
    Diagnostic diagnostic;
    bool is_hint;
  };

  void hand_to(const Batches& shared) {
    Reporter& reporter = shared.environment.reporter;
    for (const Message& message : std::exchange(messages, {}))
      message.is_hint ? reporter.pass_on_hint(message.diagnostic)
                      : reporter.pass_on_warning(message.diagnostic);
    shared.output.write(text);
    text.clear();
  }

  std::string text;
  std::vector<Message> messages;
};

/// One thread's part of the work. Its text and its messages are held until its turn has come.
class BatchWriter {
 public:
  BatchWriter(Team::Member& member, const Batches& shared) : member_(member), shared_(shared) {
    if (shared.wants_hints)
      reporter_.set_hint_handler([this](const Diagnostic& hint) {
        result_.messages.push_back({hint, true});
      });
  }

  void run() {
    constexpr uint64_t kTurnsAlone = 4;
    const size_t count = shared_.nodes.count;
    const size_t size = nodes_in_batch(options_);
    for (member_.claim_next(); *member_.turn() * size < count; member_.claim_next()) {
      if (*member_.turn() == kTurnsAlone) member_.recruit();
      const size_t first = *member_.turn() * size;
      try {
        write(first, std::min(first + size, count));
      } catch (...) {
        hand_on();
        throw;
      }
      end_turn();
    }
    member_.end_turn();
  }

 private:
  void write(size_t first, size_t end) {
    if (shared_.form && !form_)
      form_.emplace(*shared_.form,
                    Environment{options_, reporter_, shared_.environment.loader, contexts_},
                    arena_);
    json::Writer writer(output_, options_.indent);
    open(writer, first == 0);
    for (size_t index = first; index < end; ++index) {
      const Arena::Scope scope(arena_);
      maker_->with_node(index, [&](const Node& node) {
        writer.write(form_ ? form_->compactor().as_item_of_graph(node) : to_json(node, arena_));
      });
    }
    if (end == shared_.nodes.count) {
      writer.close_array();
      if (form_) writer.close_object();
      output_.put('\n');
    }
    output_.flush();
  }

  /// Brings the writer to where a node can follow. After the first batch, that text is dropped.
  void open(json::Writer& writer, bool is_first) {
    if (form_) {
      writer.open_object();
      if (const json::Value* context = is_first ? form_->written_context() : nullptr) {
        writer.write_key(name_of(Keyword::context));
        writer.write(*context);
      }
      writer.write_key(form_->compactor().outermost().alias(Keyword::graph).text.text());
    }
    writer.open_array();
    if (is_first) return;
    writer.write(json::Value::null());
    output_.flush();
    result_.text.clear();
  }

  void take(std::string_view text) {
    constexpr size_t kMostHeldBytes = size_t{4} << 20;
    if (result_.text.size() > kMostHeldBytes) hand_on();
    result_.text += text;
  }

  void hand_on() {
    member_.wait_for_turn();
    result_.hand_to(shared_);
  }

  void end_turn() {
    if (member_.is_due()) {
      hand_on();
      return member_.end_turn();
    }
    Result left = std::exchange(result_, {});
    result_.text.reserve(left.text.capacity());
    member_.leave_turn(
        [left = std::move(left), &shared = shared_]() mutable { left.hand_to(shared); });
  }

  Team::Member& member_;
  const Batches& shared_;
  const Options& options_ = shared_.environment.options;
  Result result_;
  Output output_{[this](std::string_view text) { take(text); }};
  Reporter reporter_{[this](const Diagnostic& warning) {
                       result_.messages.push_back({warning, false});
                     },
                     shared_.environment.reporter.is_strict(), options_.max_warnings};
  ContextCache contexts_;
  Arena arena_;
  std::optional<OutputForm> form_;
  std::unique_ptr<NodeMaker> maker_ = shared_.nodes.make_maker(reporter_);
};

}  // namespace

HeldNodes held_nodes_of(const NodePlan& plan, const Options& options) {
  return {plan.entries().size(), [&](Reporter& reporter) {
            return std::make_unique<NodeSource>(plan, options, reporter);
          }};
}

bool has_several_batches(const HeldNodes& nodes, const Options& options) {
  return nodes.count > nodes_in_batch(options);
}

void write_in_batches(const HeldNodes& nodes, const OutputForm* form,
                      const Environment& environment, Output& output) {
  const Batches batches{nodes, form, environment, output};
  Team::run(environment.options.jobs,
            [&](Team::Member& member) { BatchWriter(member, batches).run(); });
}

}  // namespace rjl::jsonld
