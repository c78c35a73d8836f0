// Generated documents, and queries that suit them.
#pragma once

#include <cstdint>
#include <optional>
#include <ostream>
#include <random>
#include <span>
#include <string>

namespace xpathc::bench {

struct Query {
  std::string id;
  std::string group; ///< Its class, such as "twig". Means are taken for each.
  std::string text;
  std::optional<uint64_t> count; ///< Of its results, where that is known beforehand.
};

inline bool givesRows(const Query &query) { return query.group == "rows"; }

/// pugixml and libxml2 have no rows.
inline bool isXpath(const Query &query) { return !givesRows(query); }

/// Choices that a seed fixes on every platform, as the standard distributions do not.
class Random {
public:
  explicit Random(uint64_t seed) : engine_(seed) {}

  uint64_t below(uint64_t limit) { return engine_() % limit; }
  uint64_t between(uint64_t least, uint64_t most) { return least + below(most - least + 1); }
  bool percent(unsigned chance) { return below(100) < chance; }

  /// A number below `limit`, where k comes in proportion to 1 / (k + 1).
  uint64_t zipf(uint64_t limit) {
    while (true)
      if (uint64_t candidate = below(limit); below(candidate + 1) == 0)
        return candidate;
  }

private:
  std::mt19937_64 engine_;
};

struct Generator {
  std::string name;
  /// Writes a document of about that many bytes.
  void (*write)(std::ostream &out, Random &random, uint64_t bytes);
  std::span<const Query> queries;
};

Generator xmarkGenerator();
Generator randomGenerator();
Generator zipfGenerator();
Generator dumpGenerator();

} // namespace xpathc::bench
