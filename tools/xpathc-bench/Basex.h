// BaseX, through its standalone command.
#pragma once

#include "tools/xpathc-bench/Measure.h"

#include <filesystem>

namespace xpathc::bench {

struct BasexOutcome {
  Ending ending = Ending::Failed;
  std::string failure;
  uint64_t rows = 0;
  uint64_t items = 0; ///< The nodes and scalars in all rows.
  double runMs = NAN;
};

/// Keeps a database and BaseX's settings in a temporary folder, for as long as it lives.
class Basex {
public:
  /// Throws Error if BaseX is not installed.
  Basex();
  Basex(const Basex &) = delete;
  Basex &operator=(const Basex &) = delete;
  ~Basex();

  /// Throws Error if BaseX cannot read the document.
  void load(const std::string &path);

  /// Repeats a row query in one JVM for `seconds`, and at least three times. The fastest counts.
  BasexOutcome measure(const std::string &query, double seconds, double timeout);

private:
  CommandOutcome run(const std::vector<std::string> &arguments, double timeout) const;

  std::string program_;
  std::filesystem::path folder_;
};

} // namespace xpathc::bench
