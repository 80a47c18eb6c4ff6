#pragma once

#include <raptor2.h>

#include <memory>
#include <mutex>
#include <string_view>

#include "core/base/shared_library.h"
#include "core/formats/setup.h"

namespace rjl::cli::rdfxml {

/// The functions of Raptor that we use.
struct Raptor {
  SharedLibrary library{RAPTOR_SONAME, "for RDF/XML"};
  RJL_FUNCTION(raptor_alloc_memory);
  RJL_FUNCTION(raptor_free_iostream);
  RJL_FUNCTION(raptor_free_memory);
  RJL_FUNCTION(raptor_free_parser);
  RJL_FUNCTION(raptor_free_serializer);
  RJL_FUNCTION(raptor_free_term);
  RJL_FUNCTION(raptor_free_uri);
  RJL_FUNCTION(raptor_namespace_get_prefix);
  RJL_FUNCTION(raptor_namespace_get_uri);
  RJL_FUNCTION(raptor_new_iostream_from_handler);
  RJL_FUNCTION(raptor_new_parser);
  RJL_FUNCTION(raptor_new_serializer);
  RJL_FUNCTION(raptor_new_term_from_counted_blank);
  RJL_FUNCTION(raptor_new_term_from_counted_literal);
  RJL_FUNCTION(raptor_new_term_from_uri);
  RJL_FUNCTION(raptor_new_uri_from_counted_string);
  RJL_FUNCTION(raptor_new_world_internal);
  RJL_FUNCTION(raptor_parser_get_locator);
  RJL_FUNCTION(raptor_parser_parse_chunk);
  RJL_FUNCTION(raptor_parser_parse_start);
  RJL_FUNCTION(raptor_parser_set_namespace_handler);
  RJL_FUNCTION(raptor_parser_set_option);
  RJL_FUNCTION(raptor_parser_set_statement_handler);
  RJL_FUNCTION(raptor_serializer_serialize_end);
  RJL_FUNCTION(raptor_serializer_serialize_statement);
  RJL_FUNCTION(raptor_serializer_set_namespace);
  RJL_FUNCTION(raptor_serializer_start_to_iostream);
  RJL_FUNCTION(raptor_uri_as_counted_string);
  RJL_FUNCTION(raptor_world_open);
  RJL_FUNCTION(raptor_world_set_flag);
  RJL_FUNCTION(raptor_world_set_generate_bnodeid_handler);
  RJL_FUNCTION(raptor_world_set_log_handler);
  RJL_FUNCTION(raptor_xml_name_check);
};

/// Loads Raptor on first use.
const Raptor& raptor();

/// Holds the mutex that lets one thread at a time use Raptor's objects. All readers and writers
/// share one world, since freeing a world shuts down libxml2 for the others.
class RaptorLock {
 public:
  RaptorLock();

  raptor_world* world() const { return world_; }

 private:
  std::unique_lock<std::recursive_mutex> lock_;
  raptor_world* world_;
};

template <auto kFree>
struct FreeWithLock {
  template <class T>
  void operator()(T* object) const {
    const RaptorLock lock;
    (raptor().*kFree)(object);
  }
};

template <class T, auto kFree>
using Owned = std::unique_ptr<T, FreeWithLock<kFree>>;
using OwnedUri = Owned<raptor_uri, &Raptor::raptor_free_uri>;

/// `text` must not be empty.
OwnedUri new_uri(const RaptorLock& lock, std::string_view text);

/// The reader loads no external entity, file or URL.
std::unique_ptr<rdf::Reader> make_reader(const formats::ReaderSetup& setup);

/// The writer warns of each statement that RDF/XML cannot hold, and leaves it out.
std::unique_ptr<rdf::Writer> make_writer(const formats::WriterSetup& setup);

}  // namespace rjl::cli::rdfxml
