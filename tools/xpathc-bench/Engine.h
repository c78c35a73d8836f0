// What the suites need of xpathc and of its peers.
#pragma once

#include "tools/xpathc-bench/Answer.h"

#include <memory>

namespace xpathc::bench {

/// Holds one document and one query. Its functions come in the order of their use, and may throw.
class Engine {
public:
  virtual ~Engine() = default;

  virtual void load(const std::string &path) = 0;

  /// Prepares for `answer`. It is not timed.
  virtual void rankElements() {}

  virtual void compile(const std::string &query) = 0;

  /// Builds the indexes that the query reads.
  virtual void bind() {}

  /// Computes the whole result and keeps it, using nothing of the last.
  virtual void run() = 0;

  virtual Answer answer() const = 0;
};

struct XpathcOptions {
  bool optimizesCode = true; ///< -O2, and not -O0.
  bool statistics = true;
  bool primeLabels = true;
};

std::unique_ptr<Engine> makeXpathc(const XpathcOptions &options);
std::unique_ptr<Engine> makePugixml();
std::unique_ptr<Engine> makeLibxml2();

} // namespace xpathc::bench
