# usage: perl convert.pl FILE FROM TO
use strict;
use warnings;
use Cwd 'abs_path';
use RDF::Redland;

my ($path, $source_syntax, $target_syntax) = @ARGV;
my $model = RDF::Redland::Model->new(RDF::Redland::Storage->new('memory', '', ''), '');
my $uri = RDF::Redland::URI->new('file://' . abs_path($path));
RDF::Redland::Parser->new($source_syntax)->parse_into_model($uri, $uri, $model);
print RDF::Redland::Serializer->new($target_syntax)->serialize_model_to_string($uri, $model);
