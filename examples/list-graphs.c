/* Parses a JSON-LD file into a librdf model, and lists its named graphs.
 * cc list-graphs.c $(pkg-config --cflags --libs raptor-jsonld redland) */
#include <librdf.h>
#include <raptor-jsonld.h>

int main(int argc, char** argv) {
  if (argc != 2) return 1;
  librdf_world* world = librdf_new_world();
  librdf_storage* storage = librdf_new_storage(world, "memory", NULL, "contexts='yes'");
  librdf_model* model = librdf_new_model(world, storage, NULL);
  librdf_uri* file = librdf_new_uri_from_filename(world, argv[1]);

  int status = raptor_jsonld_parse_into_model(world, model, "jsonld", file, NULL, "offline");

  librdf_iterator* graphs = librdf_model_get_contexts(model);
  for (; !librdf_iterator_end(graphs); librdf_iterator_next(graphs)) {
    librdf_node* name = librdf_iterator_get_object(graphs);
    if (librdf_node_is_resource(name)) puts((char*)librdf_uri_as_string(librdf_node_get_uri(name)));
  }

  librdf_free_iterator(graphs);
  librdf_free_uri(file);
  librdf_free_model(model);
  librdf_free_storage(storage);
  librdf_free_world(world);
  return status;
}
