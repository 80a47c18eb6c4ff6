#include "plugin/librdf/attach.h"

#include "plugin/factory.h"
#include "plugin/librdf/factories.h"
#include "plugin/raptor_private.h"
#include "plugin/world.h"

namespace rjl::librdf {
namespace {

void tell_of_misfit(const World& world, std::string_view misfit) {
  if (std::exchange(plugin::state_of(world.raptor)->has_told_of_glue, true)) return;
  const auto* const version =
      static_cast<const char* const*>(find_function("librdf_version_string"));
  const std::string message = concat(
      "raptor-jsonld " PACKAGE_VERSION " does not fit librdf ", version ? *version : "", ": ",
      misfit, ". JSON-LD and aREF are available, but without graph names and features");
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
    const std::string_view misfit = find_misfit(handle);
    misfit.empty() ? take_over_factories(world) : tell_of_misfit(world, misfit);
    return true;
  });
}

void attach(const World& world) {
  // There is no state if another copy of this library has registered the syntaxes.
  const auto shared = plugin::state_of(world.raptor);
  if (!shared) return;
  shared->belongs_to_librdf = true;
  if (!call_after_listing(world.handle, after_listing))
    tell_of_misfit(world, "its worlds are laid out differently");
}

}  // namespace
}  // namespace rjl::librdf

void raptor_jsonld_private_attach(librdf_world* handle) {
  const rjl::librdf::World world(handle);
  rjl::plugin::guarded(world.raptor, nullptr, [&] {
    rjl::librdf::attach(world);
    return true;
  });
}
