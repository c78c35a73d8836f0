// What a suite measures: a document in a file, and queries on it.
#pragma once

#include "tools/xpathc-bench/Documents.h"

#include <vector>

namespace xpathc::bench {

struct WorkloadOptions {
  std::string generator = "xmark";
  uint64_t bytes = 10'000'000;
  uint64_t seed = 1;
  std::string file;              ///< Used in place of a generated document.
  std::string queryFile;         ///< Used in place of the generator's queries.
  std::vector<std::string> only; ///< The ids and classes of the queries to keep.
};

using QueryFilter = bool (*)(const Query &);

std::vector<std::string> generatorNames();

std::string generateDocument(const WorkloadOptions &options);

/// Throws Error if it cannot be written.
void writeDocument(const WorkloadOptions &options, const std::string &path);

/// Keeps a generated document in a temporary file, for as long as it lives.
class Workload {
public:
  /// Has only the queries that suit the suite.
  Workload(const WorkloadOptions &options, QueryFilter suits);
  Workload(const Workload &) = delete;
  Workload &operator=(const Workload &) = delete;
  ~Workload();

  const std::string &path() const { return path_; }
  const std::vector<Query> &queries() const { return queries_; }

  /// Where the document comes from, and its size.
  const std::string &title() const { return title_; }

private:
  std::vector<Query> queries_;
  std::string path_;
  std::string title_;
  bool isTemporary_;
};

} // namespace xpathc::bench
