# Requests a license through a client that OpenAPI::Client makes from the document, and prints what it was answered.
use Mojo::Base -strict;
use Mojo::JSON 'encode_json';
use OpenAPI::Client;

# It refuses a document that is not valid OpenAPI, and a call that the document does not allow.
my $client = OpenAPI::Client->new("$ENV{ACCPL_URL}/openapi.json", base_url => $ENV{ACCPL_URL});
$client->on(after_build_tx => sub { $_[1]->req->headers->authorization("Bearer $ENV{ACCPL_KEY}") });

my $limits = [{type => 'quota', limit => 1, per => ['device']}, {type => 'not', constraint => {type => 'principal', subjects => ['Bob']}}];
my $agreement = {id => 'film', subjects => ['Alice'], asset => 'film', policies => [{id => 'p', action => 'play', prerequisite => $limits}]};
my $request = {subject => 'Alice', action => 'play', asset => 'film', context => {device => 'tv'}};

my @calls = (
  $client->Agreements_issue({}, json => $agreement),
  $client->Agreements_issue({}, json => {%$agreement, prerequisite => [{type => 'count'}]}),
  $client->Licenses_request({'Idempotency-Key' => 'order-1'}, json => $request),
  $client->Licenses_request({}, json => $request),
  $client->Agreements_limits({id => 'film', context => ['device=tv']}),
  $client->Events_list({}),
);
print encode_json [map { {status => 0 + $_->res->code, body => $_->res->json} } @calls];
