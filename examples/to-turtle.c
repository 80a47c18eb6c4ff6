/* Converts a JSON-LD file to Turtle.
 * cc to-turtle.c $(pkg-config --cflags --libs raptor-jsonld) */
#include <raptor-jsonld.h>

static void pass_statement(void* serializer, raptor_statement* statement) {
  raptor_serializer_serialize_statement(serializer, statement);
}

static void pass_prefix(void* serializer, raptor_namespace* prefix) {
  raptor_serializer_set_namespace_from_namespace(serializer, prefix);
}

int main(int argc, char** argv) {
  raptor_world* world = raptor_new_world();
  if (argc != 2 || raptor_jsonld_register(world) != 0) return 1;

  raptor_parser* parser = raptor_new_parser(world, "jsonld");
  raptor_serializer* serializer = raptor_new_serializer(world, "turtle");
  raptor_uri* file = raptor_new_uri_from_uri_or_file_string(world, NULL, (unsigned char*)argv[1]);
  raptor_jsonld_parser_set_option(parser, "offline", "1");
  raptor_parser_set_statement_handler(parser, serializer, pass_statement);
  raptor_parser_set_namespace_handler(parser, serializer, pass_prefix);

  raptor_serializer_start_to_file_handle(serializer, NULL, stdout);
  int status = raptor_parser_parse_file(parser, file, NULL);
  raptor_serializer_serialize_end(serializer);

  raptor_free_uri(file);
  raptor_free_serializer(serializer);
  raptor_free_parser(parser);
  raptor_free_world(world);
  return status;
}
