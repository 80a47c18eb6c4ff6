/* Uses Raptor and librdf in ways that only a program of its own can. usage: embedder SCENARIO */
#include <dlfcn.h>
#include <librdf.h>
#include <pthread.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#define TEXT(text) ((const unsigned char*)(text))

static const char kNamedGraph[] =
    "{\"@id\": \"urn:g\", \"@graph\": {\"@id\": \"urn:s\", \"urn:p\": 1}}";

static librdf_model* new_model(librdf_world* world) {
  return librdf_new_model(world, librdf_new_storage(world, "memory", NULL, "contexts='yes'"), NULL);
}

static void* load_graph(void* unused) {
  librdf_world* world = librdf_new_world();
  librdf_model* model = new_model(world);
  librdf_parser_parse_string_into_model(librdf_new_parser(world, "jsonld", NULL, NULL),
                                        TEXT(kNamedGraph), librdf_new_uri(world, TEXT("urn:b")),
                                        model);
  librdf_node* graph = librdf_new_node_from_uri_string(world, TEXT("urn:g"));
  puts(librdf_model_contains_context(model, graph) ? "kept" : "lost");
  return unused;
}

static void open_worlds_at_once(void) {
  pthread_t threads[4];
  for (int i = 0; i < 4; ++i) pthread_create(&threads[i], NULL, load_graph, NULL);
  for (int i = 0; i < 4; ++i) pthread_join(threads[i], NULL);
}

/* Prints how many of 40 worlds have both parsers. Every other one is opened explicitly. */
static void find_raptor_with_dlsym(void) {
  void* raptor = dlopen("libraptor2.so.0", RTLD_LAZY);
  int (*open_world)(raptor_world*) = dlsym(raptor, "raptor_world_open");
  void (*free_world)(raptor_world*) = dlsym(raptor, "raptor_free_world");
  int count = 0;
  for (int i = 0; i < 40; ++i) {
    raptor_world* world = raptor_new_world();
    if (i % 2) open_world(world);
    count +=
        raptor_world_is_parser_name(world, "turtle") && raptor_world_is_parser_name(world, "aref");
    free_world(world);
  }
  printf("%d\n", count);
}

static void* use_ntriples(void* world) {
  raptor_parser* parser = raptor_new_parser(world, "ntriples");
  raptor_parser_set_option(parser, RAPTOR_OPTION_NO_NET, NULL, 1);
  raptor_free_parser(parser);
  return NULL;
}

static void* use_ntriples_forever(void* world) {
  for (;;) use_ntriples(world);
  return NULL;
}

/* Prints how many children hung. */
static void fork_beside_a_thread(void) {
  raptor_world* worlds[2] = {raptor_new_world(), raptor_new_world()};
  for (int i = 0; i < 2; ++i) use_ntriples(worlds[i]);
  pthread_t thread;
  pthread_create(&thread, NULL, use_ntriples_forever, worlds[0]);
  int hung = 0;
  for (int i = 0; i < 100 && !hung; ++i) {
    if (fork() == 0) {
      alarm(20);
      use_ntriples(worlds[1]);
      _exit(0);
    }
    int status = 0;
    wait(&status);
    hung += status != 0;
  }
  printf("%d\n", hung);
}

/* It gives one piece of a document, and then nothing. */
static FILE* stalling_input(void) {
  int ends[2];
  if (pipe(ends) != 0) return NULL;
  dprintf(ends[1], "[%s,%2000s", kNamedGraph, "");
  return fdopen(ends[0], "r");
}

/* In each of these threads, the request to cancel is there before the first read. */
static void* load_from_stalling_input(void* world) {
  librdf_parser* parser = librdf_new_parser(world, "jsonld", NULL, NULL);
  FILE* input = stalling_input();
  pthread_cancel(pthread_self());
  librdf_parser_parse_file_handle_into_model(parser, input, 0, librdf_new_uri(world, TEXT("urn:b")),
                                             new_model(world));
  return NULL;
}

static void* stream_from_stalling_input(void* world) {
  librdf_parser* parser = librdf_new_parser(world, "jsonld", NULL, NULL);
  FILE* input = stalling_input();
  pthread_cancel(pthread_self());
  librdf_parser_parse_file_handle_as_stream(parser, input, 0, librdf_new_uri(world, TEXT("urn:b")));
  return NULL;
}

static void block_forever(void* unused, raptor_statement* statement) {
  if (statement != unused) pause();
}

static void* block_in_handler(void* world) {
  raptor_parser* parser = raptor_new_parser(librdf_world_get_raptor(world), "jsonld");
  raptor_parser_set_statement_handler(parser, NULL, block_forever);
  pthread_cancel(pthread_self());
  raptor_parser_parse_start(parser, NULL);
  raptor_parser_parse_chunk(parser, TEXT(kNamedGraph), strlen(kNamedGraph), 1);
  return NULL;
}

static void* write_and_free(void* world) {
  librdf_serializer* serializer = librdf_new_serializer(world, "jsonld", NULL, NULL);
  FILE* output = tmpfile();
  pthread_cancel(pthread_self());
  librdf_serializer_serialize_model_to_file_handle(serializer, output, NULL, new_model(world));
  librdf_free_serializer(serializer);
  pthread_testcancel();
  return NULL;
}

static void cancel_threads(void) {
  void* (*const works[])(void*) = {load_from_stalling_input, stream_from_stalling_input,
                                   block_in_handler, write_and_free};
  alarm(60);
  for (int i = 0; i < 4; ++i) {
    librdf_world* world = librdf_new_world();
    librdf_world_open(world);
    pthread_t thread;
    void* result = NULL;
    pthread_create(&thread, NULL, works[i], world);
    pthread_join(thread, &result);
    puts(result == PTHREAD_CANCELED ? "cancelled" : "returned");
  }
}

int main(int count, char** words) {
  const char* scenario = words[count - 1];
  if (strcmp(scenario, "worlds") == 0) open_worlds_at_once();
  if (strcmp(scenario, "dlsym") == 0) find_raptor_with_dlsym();
  if (strcmp(scenario, "fork") == 0) fork_beside_a_thread();
  if (strcmp(scenario, "cancel") == 0) cancel_threads();
  fflush(stdout);
  _exit(0);
}
