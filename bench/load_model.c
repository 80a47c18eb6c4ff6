/* Loads a file into a librdf model in memory, and prints the model's size.
 * usage: load-model SYNTAX FILE STORAGE [STORAGE-OPTIONS] */
#include <redland.h>

int main(int argc, char** argv) {
  if (argc < 4) return 2;
  librdf_world* world = librdf_new_world();
  librdf_storage* storage = librdf_new_storage(world, argv[3], "bench", argv[4]);
  librdf_model* model = librdf_new_model(world, storage, NULL);
  librdf_parser* parser = librdf_new_parser(world, argv[1], NULL, NULL);
  librdf_uri* file = librdf_new_uri_from_filename(world, argv[2]);
  if (!model || !parser || librdf_parser_parse_into_model(parser, file, NULL, model) != 0) return 1;
  /* Nothing is freed, since that is not what is being timed. */
  printf("%d\n", librdf_model_size(model));
  return 0;
}
