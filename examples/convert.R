# usage: Rscript convert.R FILE FROM TO [PARSER-OPTION=VALUE [SERIALIZER-OPTION=VALUE]]
library(redland)

arguments <- commandArgs(trailingOnly = TRUE)
world <- new("World")

set_option <- function(set_feature, object, option) {
  if (is.na(option)) return(invisible())
  feature <- paste0("http://feature.librdf.org/raptor-", sub("=.*", "", option))
  value <- new("Node", world, literal = sub("^[^=]*=", "", option))
  invisible(set_feature(object, librdf_new_uri(world@librdf_world, feature), value@librdf_node))
}

parser <- new("Parser", world, name = arguments[2], mimeType = "")
serializer <- new("Serializer", world, name = arguments[3], mimeType = "")
set_option(librdf_parser_set_feature, parser@librdf_parser, arguments[4])
set_option(librdf_serializer_set_feature, serializer@librdf_serializer, arguments[5])
storage <- new("Storage", world, "hashes", name = "", options = "hash-type='memory',contexts='yes'")
model <- new("Model", world, storage, options = "")
invisible(parseFileIntoModel(parser, world, normalizePath(arguments[1]), model))
cat(serializeToCharacter(serializer, world, model))
