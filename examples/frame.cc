// Frames a document, so that its JSON has a known shape whatever context it came with.
// c++ frame.cc $(pkg-config --cflags --libs raptor-jsonld)
#include <raptor-jsonld/processor.h>

#include <iostream>

int main(int argc, char** argv) {
  if (argc != 2) return 1;
  try {
    raptor_jsonld::Processor processor;
    processor.set_option("offline");
    processor.set_warning_handler(
        [](const raptor_jsonld::Warning& warning) { std::cerr << warning.message << '\n'; });

    Json::Value frame;
    frame["@context"]["@vocab"] = "http://xmlns.com/foaf/0.1/";
    frame["@type"] = "Person";
    const Json::Value person = processor.frame(argv[1], frame);
    std::cout << person["name"].asString() << " knows " << person["knows"]["name"].asString()
              << '\n';
  } catch (const raptor_jsonld::Error& error) {
    std::cerr << error.what() << '\n';
    return 1;
  }
}
