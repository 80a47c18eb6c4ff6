// Contexts over TLS, from OpenSSL's test server on loopback.
#include <csignal>

#include "tests/support/loading.h"
#include "tests/support/process.h"

namespace rjl::test {
namespace {

constexpr const char* kOwnAddress = "IP:127.0.0.1";
constexpr const char* kOtherHost = "DNS:other.test";
constexpr const char* kDemandClientCertificate =
    "-Verify 1 -verify_return_error -CAfile client.crt";

/// Serves kContext, fresh for an hour, under a self-signed certificate. Comes with an empty cache.
class TlsServer {
 public:
  explicit TlsServer(const char* certified_name, const char* flags = "") {
    require({"openssl", "version"}, "openssl");
    folder_.write("c", concat("HTTP/1.0 200 OK\r\nContent-Type: application/ld+json\r\n",
                              "Cache-Control: max-age=3600\r\nContent-Length: ",
                              std::to_string(kContext.size()), "\r\n\r\n", kContext));
    const std::string started = run({"bash", source_path("tests/core/load/start_tls_server.sh"),
                                     folder_.path(), certified_name, flags})
                                    .output();
    process_ = std::stoi(started);
    input_ = naming(concat("https://", trim(after(started, ' ')), "/c"));
  }
  TlsServer(const TlsServer&) = delete;
  ~TlsServer() { kill(process_, SIGTERM); }

  /// While the result lives, the server's certificate is the one trusted authority.
  ScopedVariable trust() const { return {"SSL_CERT_FILE", file("server.crt")}; }
  /// One of the files that kStartTlsServer makes.
  std::string file(std::string_view name) const { return folder_.path(name); }

  /// Reads a local document whose context is on this server.
  Result read(World& world, const std::string& options) const {
    return world.read("jsonld", input_, {options, "file:///doc"});
  }
  Result read(const std::string& options = "") const {
    World world;
    return read(world, options);
  }
  /// The same through rapper, where the options reach us by way of Raptor's own. It runs without a
  /// terminal, at which some builds of libcurl would ask for a missing passphrase.
  Run read_with_rapper(const Words& options) const {
    Words words{"setsid", "--wait", build_path("with-jsonld"), "rapper", "-q", "-i", "jsonld"};
    for (const std::string& option : options) words = words + Words{"-f", option};
    return run_host(words + Words{"-", "file:///doc"}, input_);
  }

 private:
  Scratch folder_;
  ScopedVariable cache_home_{"XDG_CACHE_HOME", folder_.path("cache")};
  pid_t process_ = 0;
  std::string input_;
};

void check_is_not_loaded(const Result& result) {
  CHECK_CONTAINS(result.failure(), "loading remote context failed");
  CHECK_EQUAL("", result.text);
}

// In these tests a failure that follows a success also shows that the cache kept nothing.

TEST(tls, an_unknown_authority_is_refused_unless_verify_peer_is_off) {
  const TlsServer server(kOwnAddress);
  check_is_read(server.read("wwwSslVerifyPeer=0"));
  CHECK_CONTAINS(server.read().failure(), "certificate");
  CHECK_CONTAINS(server.read("wwwSslVerifyHost=0").failure(), "certificate");
  const ScopedVariable trusted = server.trust();
  check_is_read(server.read());
}

TEST(tls, a_certificate_for_another_host_is_refused_unless_verify_host_is_0) {
  const TlsServer server(kOtherHost);
  const ScopedVariable trusted = server.trust();
  check_is_read(server.read("wwwSslVerifyHost=0"));
  for (const char* options : {"", "wwwSslVerifyHost=1", "wwwSslVerifyHost=2"})
    CHECK_CONTAINS(server.read(options).failure(), "subject name");
  CHECK_CONTAINS(server.read_with_rapper({"wwwSslVerifyHost=0"}).output(), "<http://e.test/p>");
  CHECK_CONTAINS(server.read_with_rapper({}).err, "subject name");
}

TEST(tls, a_server_that_demands_a_client_certificate_gets_the_named_one) {
  const TlsServer server(kOwnAddress, kDemandClientCertificate);
  const ScopedVariable trusted = server.trust();
  World world;
  check_is_read(server.read(world, "wwwCertFilename=" + server.file("client.pem")));
  check_is_not_loaded(server.read(world, ""));
  for (const char* name : {"stranger.pem", "absent.pem"})
    check_is_not_loaded(server.read(world, "wwwCertFilename=" + server.file(name)));
}

/// Only PEM is read by every build of libcurl, so the other type serves as the wrong one.
TEST(tls, a_client_certificate_is_read_as_the_given_type) {
  const TlsServer server(kOwnAddress, kDemandClientCertificate);
  const ScopedVariable trusted = server.trust();
  const std::string certificate = "wwwCertFilename=" + server.file("client.pem");
  check_is_read(server.read(certificate + " wwwCertType=PEM"));
  check_is_not_loaded(server.read(certificate + " wwwCertType=DER"));
  CHECK_EQUAL(1, server.read_with_rapper({certificate, "wwwCertType=DER"}).status);
}

TEST(tls, an_encrypted_client_key_needs_its_passphrase) {
  const TlsServer server(kOwnAddress, kDemandClientCertificate);
  const ScopedVariable trusted = server.trust();
  const std::string certificate = "wwwCertFilename=" + server.file("locked.pem");
  check_is_read(server.read(certificate + " wwwCertPassphrase=sesame"));
  CHECK_CONTAINS(server.read_with_rapper({certificate}).err, "loading remote context failed");
  const Result wrong = server.read(certificate + " wwwCertPassphrase=barley");
  check_is_not_loaded(wrong);
  CHECK_LACKS(wrong.errors, "barley");
  CHECK_CONTAINS(server.read_with_rapper({certificate, "wwwCertPassphrase=sesame"}).output(),
                 "<http://e.test/p>");
}

TEST(tls, a_world_does_not_give_an_unverified_context_to_a_parser_that_verifies) {
  const TlsServer server(kOwnAddress);
  for (const char* options : {"", "cache=0", "wwwSslVerifyHost=0"}) {
    World world;
    check_is_read(server.read(world, "wwwSslVerifyPeer=0"));
    check_is_not_loaded(server.read(world, options));
  }
}

}  // namespace
}  // namespace rjl::test
