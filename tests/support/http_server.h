#pragma once

#include <functional>
#include <map>
#include <mutex>
#include <string>
#include <thread>
#include <vector>

namespace rjl::test {

struct Reply {
  enum class Manner {
    normal,
    late,     ///< Answers after two seconds.
    silent,   ///< Never answers.
    endless,  ///< Follows the body with spaces until the client hangs up.
    cut_off,  ///< Promises more bytes than it sends.
    unsized,  ///< Adds no Content-Length, so closing the connection ends the body.
  };

  int status = 200;
  /// Header lines, each ending in CRLF.
  std::string headers = {};
  std::string body = {};
  Manner manner = Manner::normal;
  std::string reason_phrase = "Reply";
};

inline Reply json_reply(std::string body, std::string_view more_headers = "") {
  return {200, std::string("Content-Type: application/ld+json\r\n").append(more_headers),
          std::move(body)};
}

inline Reply redirect_to(const std::string& target, int status = 302) {
  return {status, "Location: " + target + "\r\n"};
}

/// A real HTTP server on loopback, which answers one request at a time.
class HttpServer {
 public:
  /// If `log_file` is not empty, the head of each request is appended to that file.
  explicit HttpServer(std::string log_file);
  HttpServer() : HttpServer("") {}
  HttpServer(const HttpServer&) = delete;
  ~HttpServer();

  /// `target` is a path or, for a proxy, a whole URL. Anything not served is a 404.
  void serve(const std::string& target, Reply reply);
  /// Gives these replies in turn, and then the last one again.
  void serve_in_turn(const std::string& target, std::vector<Reply> replies);
  std::string url(std::string_view path = "") const;
  int port() const { return port_; }

  /// The request line and headers of each request so far.
  std::vector<std::string> requests() const;

 private:
  void answer(int connection);

  std::string log_file_;
  int listener_;
  int port_ = 0;
  mutable std::mutex mutex_;
  std::map<std::string, std::vector<Reply>> replies_;
  std::vector<std::string> requests_;
  std::thread thread_;
};

}  // namespace rjl::test
