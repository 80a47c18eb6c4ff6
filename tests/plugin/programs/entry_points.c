/* Uses every entry point of a librdf parser or serializer, and prints what each gives, followed by
 * a form feed. A parser's results are printed as N-Quads. The status counts the failures.
 *
 * usage: entry-points parse SYNTAX FILE
 *        entry-points serialize SYNTAX JSON-LD-FILE */
#include <redland.h>
#include <stdlib.h>
#include <string.h>

enum Source { URI, HANDLE, HANDED_OVER, STRING, COUNTED_STRING, IOSTREAM, SOURCE_COUNT };

static librdf_world* world;
static const char* path;
static librdf_uri* uri;
static int failures;

static librdf_model* new_model(void) {
  librdf_storage* storage = librdf_new_storage(world, "memory", NULL, "contexts='yes'");
  librdf_model* model = librdf_new_model(world, storage, NULL);
  librdf_free_storage(storage);
  return model;
}

static void end_result(int status) {
  failures += status != 0;
  putchar('\f');
}

static void print_and_free(librdf_stream* stream) {
  librdf_serializer* nquads = librdf_new_serializer(world, "nquads", NULL, NULL);
  end_result(!stream ||
             librdf_serializer_serialize_stream_to_file_handle(nquads, stdout, uri, stream));
  librdf_free_serializer(nquads);
  librdf_free_stream(stream);
}

struct Input {
  FILE* file;
  unsigned char* text;
  size_t size;
  raptor_iostream* iostream;
};

static struct Input open_input(void) {
  struct Input input = {fopen(path, "r"), NULL, 0, NULL};
  fseek(input.file, 0, SEEK_END);
  input.size = (size_t)ftell(input.file);
  input.text = calloc(input.size + 1, 1);
  rewind(input.file);
  failures += fread(input.text, 1, input.size, input.file) != input.size;
  rewind(input.file);
  input.iostream =
      raptor_new_iostream_from_string(librdf_world_get_raptor(world), input.text, input.size);
  return input;
}

static int load(librdf_parser* parser, enum Source source, struct Input in, librdf_model* model) {
  switch (source) {
    case URI: return librdf_parser_parse_into_model(parser, uri, NULL, model);
    case STRING: return librdf_parser_parse_string_into_model(parser, in.text, uri, model);
    case COUNTED_STRING:
      return librdf_parser_parse_counted_string_into_model(parser, in.text, in.size, uri, model);
    case IOSTREAM: return librdf_parser_parse_iostream_into_model(parser, in.iostream, uri, model);
    default:
      return librdf_parser_parse_file_handle_into_model(parser, in.file, source == HANDED_OVER, uri,
                                                        model);
  }
}

static librdf_stream* open_stream(librdf_parser* parser, enum Source source, struct Input in) {
  switch (source) {
    case URI: return librdf_parser_parse_as_stream(parser, uri, NULL);
    case STRING: return librdf_parser_parse_string_as_stream(parser, in.text, uri);
    case COUNTED_STRING:
      return librdf_parser_parse_counted_string_as_stream(parser, in.text, in.size, uri);
    case IOSTREAM: return librdf_parser_parse_iostream_as_stream(parser, in.iostream, uri);
    default:
      return librdf_parser_parse_file_handle_as_stream(parser, in.file, source == HANDED_OVER, uri);
  }
}

static void parse_one_way(librdf_parser* parser, enum Source source, int into_model) {
  librdf_model* model = new_model();
  struct Input input = open_input();
  if (into_model) failures += load(parser, source, input, model) != 0;
  librdf_stream* stream =
      into_model ? librdf_model_as_stream(model) : open_stream(parser, source, input);
  /* Only a handle has to last as long as its stream. */
  raptor_free_iostream(input.iostream);
  free(input.text);
  print_and_free(stream);
  if (source != HANDED_OVER) failures += fclose(input.file) != 0;
  librdf_free_model(model);
}

static void parse(const char* syntax) {
  librdf_parser* parser = librdf_new_parser(world, syntax, NULL, NULL);
  for (int source = 0; source < SOURCE_COUNT; ++source) {
    parse_one_way(parser, source, 1);
    parse_one_way(parser, source, 0);
  }
  librdf_free_parser(parser);
}

static void print_string(unsigned char* text, const size_t* size) {
  if (text) fputs((char*)text, stdout);
  end_result(!text || (size && *size != strlen((char*)text)));
  librdf_free_memory(text);
}

/* librdf frees it. */
static raptor_iostream* to_output(void) {
  return raptor_new_iostream_to_file_handle(librdf_world_get_raptor(world), stdout);
}

static void serialize(const char* syntax) {
  librdf_model* model = new_model();
  failures += librdf_model_load(model, uri, "jsonld", NULL, NULL) != 0;
  librdf_serializer* out = librdf_new_serializer(world, syntax, NULL, NULL);
  size_t size = 0;
  end_result(librdf_serializer_serialize_model_to_file_handle(out, stdout, uri, model));
  end_result(librdf_serializer_serialize_model_to_iostream(out, uri, model, to_output()));
  print_string(librdf_serializer_serialize_model_to_string(out, uri, model), NULL);
  print_string(librdf_serializer_serialize_model_to_counted_string(out, uri, model, &size), &size);

  librdf_stream* in[4];
  for (int i = 0; i < 4; ++i) in[i] = librdf_model_as_stream(model);
  end_result(librdf_serializer_serialize_stream_to_file_handle(out, stdout, uri, in[0]));
  end_result(librdf_serializer_serialize_stream_to_iostream(out, uri, in[1], to_output()));
  print_string(librdf_serializer_serialize_stream_to_string(out, uri, in[2]), NULL);
  print_string(librdf_serializer_serialize_stream_to_counted_string(out, uri, in[3], &size), &size);
  for (int i = 0; i < 4; ++i) librdf_free_stream(in[i]);
  librdf_free_serializer(out);
  librdf_free_model(model);
}

int main(int argc, char** argv) {
  if (argc != 4) return EXIT_FAILURE;
  world = librdf_new_world();
  librdf_world_open(world);
  path = argv[3];
  uri = librdf_new_uri_from_filename(world, path);
  (strcmp(argv[1], "parse") == 0 ? parse : serialize)(argv[2]);
  librdf_free_uri(uri);
  librdf_free_world(world);
  return failures;
}
