#include "tests/support/http_server.h"

#include <netinet/in.h>
#include <sys/socket.h>
#include <unistd.h>

#include <chrono>
#include <fstream>

#include "tests/support/test.h"

namespace rjl::test {
namespace {

bool send_all(int connection, std::string_view bytes) {
  for (ssize_t sent = 0; !bytes.empty(); bytes.remove_prefix(sent)) {
    sent = send(connection, bytes.data(), bytes.size(), MSG_NOSIGNAL);
    if (sent <= 0) return false;
  }
  return true;
}

std::string receive_head(int connection) {
  std::string head;
  for (char c = 0; !head.ends_with("\r\n\r\n") && recv(connection, &c, 1, 0) == 1;) head += c;
  return head;
}

}  // namespace

HttpServer::HttpServer(std::string log_file)
    : log_file_(std::move(log_file)), listener_(socket(AF_INET, SOCK_STREAM | SOCK_CLOEXEC, 0)) {
  sockaddr_in address{};
  address.sin_family = AF_INET;
  address.sin_addr.s_addr = htonl(INADDR_LOOPBACK);
  socklen_t size = sizeof address;
  auto* const general = reinterpret_cast<sockaddr*>(&address);
  CHECK(bind(listener_, general, size) == 0 && listen(listener_, SOMAXCONN) == 0 &&
        getsockname(listener_, general, &size) == 0);
  port_ = ntohs(address.sin_port);
  thread_ = std::thread([this] {
    for (int connection; (connection = accept4(listener_, nullptr, nullptr, SOCK_CLOEXEC)) >= 0;
         close(connection))
      answer(connection);
  });
}

HttpServer::~HttpServer() {
  shutdown(listener_, SHUT_RDWR);
  thread_.join();
  close(listener_);
}

void HttpServer::serve(const std::string& target, Reply reply) {
  serve_in_turn(target, {std::move(reply)});
}

void HttpServer::serve_in_turn(const std::string& target, std::vector<Reply> replies) {
  CHECK(!replies.empty());
  const std::lock_guard lock(mutex_);
  replies_[target] = std::move(replies);
}

std::string HttpServer::url(std::string_view path) const {
  return concat("http://127.0.0.1:", std::to_string(port_), path);
}

std::vector<std::string> HttpServer::requests() const {
  const std::lock_guard lock(mutex_);
  return requests_;
}

void HttpServer::answer(int connection) {
  constexpr int kMostEndlessPieces = 10'000;
  const timeval patience{10, 0};
  for (const int option : {SO_RCVTIMEO, SO_SNDTIMEO})
    setsockopt(connection, SOL_SOCKET, option, &patience, sizeof patience);
  const std::string head = receive_head(connection);
  Reply reply{404};
  {
    const std::lock_guard lock(mutex_);
    requests_.push_back(head);
    if (const auto found = replies_.find(std::string(before(after(head, ' '), ' ')));
        found != replies_.end()) {
      reply = found->second.front();
      if (found->second.size() > 1) found->second.erase(found->second.begin());
    }
    if (!log_file_.empty()) std::ofstream(log_file_, std::ios::app) << head;
  }
  if (reply.manner == Reply::Manner::silent) {
    receive_head(connection);
    return;
  }
  if (reply.manner == Reply::Manner::late) std::this_thread::sleep_for(std::chrono::seconds(2));
  const bool is_endless = reply.manner == Reply::Manner::endless;
  const bool is_sized = !is_endless && reply.manner != Reply::Manner::unsized;
  const size_t promised = reply.body.size() + (reply.manner == Reply::Manner::cut_off ? 100 : 0);
  send_all(connection,
           concat("HTTP/1.1 ", std::to_string(reply.status), " ", reply.reason_phrase,
                  "\r\nConnection: close\r\n", reply.headers,
                  is_sized ? concat("Content-Length: ", std::to_string(promised), "\r\n") : "",
                  "\r\n", reply.body));
  const std::string spaces(size_t{64} * 1024, ' ');
  for (int piece = 0; is_endless && piece < kMostEndlessPieces && send_all(connection, spaces);)
    ++piece;
}

}  // namespace rjl::test
