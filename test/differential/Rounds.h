// A round is one document and some queries, all drawn from the round's seed. XPATHC_SEED gives the
// first round's seed, and XPATHC_ROUNDS the number of rounds in each test.
#pragma once

#include <cstdint>
#include <cstdlib>
#include <string>

namespace xpathc::differential {

inline uint64_t fromEnvironment(const char *name, uint64_t otherwise) {
  const char *value = std::getenv(name);
  return value ? std::stoull(value) : otherwise;
}

inline uint64_t firstSeed() { return fromEnvironment("XPATHC_SEED", 1); }
inline uint64_t roundCount(uint64_t otherwise) {
  return fromEnvironment("XPATHC_ROUNDS", otherwise);
}

/// Nested `for` clauses can give billions of rows. A query with this many is not followed up.
constexpr uint64_t tooManyResults = 5000;

} // namespace xpathc::differential
