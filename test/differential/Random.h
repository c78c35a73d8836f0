// Random choices that a seed fixes on every platform, as the standard distributions do not.
#pragma once

#include <cstdint>
#include <iterator>
#include <random>

namespace xpathc::differential {

class Random {
public:
  explicit Random(uint64_t seed) : engine_(seed) {}

  size_t below(size_t limit) { return engine_() % limit; }
  size_t between(size_t least, size_t most) { return least + below(most - least + 1); }
  bool percent(unsigned chance) { return below(100) < chance; }

  template <class Choices> const auto &pick(const Choices &choices) {
    return choices[below(std::size(choices))];
  }

private:
  std::mt19937_64 engine_;
};

} // namespace xpathc::differential
