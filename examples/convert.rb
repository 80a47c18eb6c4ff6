# usage: ruby convert.rb FILE FROM TO [PARSER-OPTION=VALUE [SERIALIZER-OPTION=VALUE]]
require 'rdf/redland'

def with_option(object, option)
  if option
    name, value = option.split('=', 2)
    object.setFeature("http://feature.librdf.org/raptor-#{name}", Redland::Literal.new(value))
  end
  object
end

path, source, target, reading, writing = ARGV
parser = with_option(Redland::Parser.new(source, ''), reading)
serializer = with_option(Redland::Serializer.new(target, ''), writing)
model = Redland::Model.new(Redland::TripleStore.new('memory', '', "contexts='yes'"))
uri = Redland::Uri.new("file://#{File.expand_path(path)}")
parser.parse_into_model(model, uri)
print serializer.model_to_string(uri, model)
