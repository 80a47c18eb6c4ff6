# Decodes aREF on standard input with RDF::aREF, and prints N-Triples. JSON is read as YAML.
use strict;
use warnings;
use RDF::aREF;
use YAML::XS;

sub node { $_[0] =~ /^_:/ ? $_[0] : "<$_[0]>" }

sub literal {
    my ($text, $language, $datatype) = @_;
    $text =~ s/([^ !#-\[\]-~])/sprintf '\\U%08X', ord $1/ge;
    return qq("$text") . ($language ? "\@$language" : '') . ($datatype ? "^^<$datatype>" : '');
}

undef $/;
decode_aref(Load(scalar <STDIN>), complain => 2, callback => sub {
    my ($subject, $predicate, @object) = @_;
    printf "%s <%s> %s .\n", node($subject), $predicate, @object > 1 ? literal(@object) : node(@object);
});
