# usage: ruby convert.rb FILE FROM TO
require 'rdf/redland'

path, source_syntax, target_syntax = ARGV
model = Redland::Model.new
uri = Redland::Uri.new("file://#{File.expand_path(path)}")
Redland::Parser.new(source_syntax, '').parse_into_model(model, uri)
print Redland::Serializer.new(target_syntax, '').model_to_string(uri, model)
