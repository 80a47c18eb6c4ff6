
#include "plugin/raptor/factories.h"

#include "plugin/librdf/factories.h"
#include "plugin/raptor/raptor_private.h"
#include "plugin/raptor/world.h"

namespace rjl::librdf {
namespace {

void warn_of_mismatch(const World& world, std::string_view mismatch) {
  if (std::exchange(plugin::state_of(world.raptor)->has_warned_of_glue, true)) return;
  const auto* const version =
      static_cast<const char* const*>(find_function("librdf_version_string"));
  const std::string message = concat(
      "raptor-jsonld " PACKAGE_VERSION " does not fit librdf ", version ? *version : "", ": ",
      mismatch, ". JSON-LD and aREF are available, but without graph names and features");
  plugin::log_message(world.raptor, RAPTOR_LOG_LEVEL_WARN, nullptr, message.c_str());
}

/// A factory of librdf has one media type, so a second type needs a copy of the factory. The copy
/// is named after the type, which Raptor knows as an alias of the parser.
void register_second_type(const World& world, const ParserFactory& factory, const char* type) {
  // librdf passes no argument of ours to the function that fills in a factory.
  static thread_local const ParserFactory* original;
  original = &factory;
  IN_LIBRDF(librdf_parser_register_factory)
  (world.handle, type, factory.head.label, type, nullptr, [](librdf_parser_factory* handle) {
    auto& copy = *reinterpret_cast<ParserFactory*>(handle);
    FactoryHead head = copy.head;
    head.state_size = original->head.state_size;
    copy = *original;
    copy.head = head;
  });
}

/// librdf has already made a factory for each of our syntaxes. This replaces only their callbacks.
void take_over_factories(const World& world) {
  for (const formats::Syntax* syntax : plugin::offered_for(formats::Use::reading_statements)) {
    ParserFactory* factory = parser_factory(world.handle, syntax->name.data());
    if (!factory) continue;
    take_over_parser(*factory);
    if (!syntax->second_media_type.empty())
      register_second_type(world, *factory, syntax->second_media_type.data());
  }
  for (const formats::Syntax* syntax : plugin::offered_for(formats::Use::writing_statements)) {
    if (SerializerFactory* factory = serializer_factory(world.handle, syntax->name.data()))
      take_over_serializer(*factory);
  }
  if (ParserFactory* factory = parser_factory(world.handle, "guess")) take_over_guess(*factory);
}

void after_listing(librdf_world* handle) {
  const World world(handle);
  plugin::guarded(world.raptor, nullptr, [&] {
    const std::string_view mismatch = find_layout_mismatch(handle);
    mismatch.empty() ? take_over_factories(world) : warn_of_mismatch(world, mismatch);
  });
}

}  // namespace

void attach(librdf_world* handle) {
  const World world(handle);
  plugin::guarded(world.raptor, nullptr, [&] {
    // There is no state if another copy of this library has registered the syntaxes.
    const auto shared = plugin::state_of(world.raptor);
    if (!shared) return;
    shared->belongs_to_librdf = true;
    if (!call_after_listing(world.handle, after_listing))
      warn_of_mismatch(world, "its worlds are laid out differently");
  });
}

}  // namespace rjl::librdf
