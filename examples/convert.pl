# usage: perl convert.pl FILE FROM TO [PARSER-OPTION=VALUE [SERIALIZER-OPTION=VALUE]]
use strict;
use warnings;
use Cwd 'abs_path';
use RDF::Redland;

sub with_option {
  my ($object, $option) = @_;
  $object->feature(split /=/, "http://feature.librdf.org/raptor-$option", 2) if $option;
  return $object;
}

my ($path, $source, $target, $reading, $writing) = @ARGV;
my $parser = with_option(RDF::Redland::Parser->new($source), $reading);
my $serializer = with_option(RDF::Redland::Serializer->new($target), $writing);
my $model = RDF::Redland::Model->new(RDF::Redland::Storage->new('memory', '', "contexts='yes'"), '');
my $uri = RDF::Redland::URI->new('file://' . abs_path($path));
$parser->parse_into_model($uri, $uri, $model);
print $serializer->serialize_model_to_string($uri, $model);
