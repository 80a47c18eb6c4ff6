#pragma once

#include <functional>
#include <string>
#include <vector>

namespace rjl::test {

enum class Outcome { untested, passed, failed, skipped };

struct Test {
  std::string suite;
  std::string name;
  std::function<void()> body;
  Outcome outcome = Outcome::untested;
};

struct Registry {
  std::vector<std::function<void()>> generators;
  std::vector<Test> tests;
};

Registry& registry();

struct Skipped {
  std::string reason;
};

}  // namespace rjl::test
