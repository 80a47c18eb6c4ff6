/* JSON-LD 1.1 and aREF for Raptor 2 and librdf. Link with `pkg-config --libs raptor-jsonld`.
 *
 * Every function returns 0 on success. The reason for a failure goes to the world's log. */
#ifndef RAPTOR_JSONLD_H
#define RAPTOR_JSONLD_H

#include <raptor2.h>

#define RAPTOR_JSONLD_API __attribute__((visibility("default")))

#ifdef __cplusplus
extern "C" {
#endif

struct librdf_world_s;
struct librdf_model_s;

/* Opens the world and adds the parsers and serializers to it. A second call does no harm. The call
 * fails, and adds nothing, if this Raptor's private structs differ from the expected ones. */
RAPTOR_JSONLD_API int raptor_jsonld_register(raptor_world* world);

/* Set an option for the documents that are started from now on. `name` is spelled as for
 * `rapper -f` ("jsonldCatalog") or as in the W3C API ("catalog"). A null `value` turns a switch on.
 * The parser may also be Raptor's "guess". */
RAPTOR_JSONLD_API int raptor_jsonld_parser_set_option(raptor_parser* parser, const char* name,
                                                      const char* value);
RAPTOR_JSONLD_API int raptor_jsonld_serializer_set_option(raptor_serializer* serializer,
                                                          const char* name, const char* value);

/* Parses the document at `source`, a file: or web URI, into a librdf model, and keeps its named
 * graphs as contexts. It fails if there are some and the model has no contexts.
 *
 * `syntax` names any Raptor parser; null means "jsonld". A null `base` means `source`. `options`
 * is null, or holds name=value words as RAPTOR_JSONLD_OPTIONS does. */
RAPTOR_JSONLD_API int raptor_jsonld_parse_into_model(struct librdf_world_s* world,
                                                     struct librdf_model_s* model,
                                                     const char* syntax, raptor_uri* source,
                                                     raptor_uri* base, const char* options);

#ifdef __cplusplus
}
#endif

#endif
