// Runs a query on a file of any size, a batch of records at a time.
#pragma once

#include "xpathc/Query.h"

namespace xpathc {

/// It reads on the thread that calls `next`, and only then. Each function throws Error.
class RowStream {
public:
  /// The query must give nodes or rows, and stay within records. `path` is an XML file, compressed
  /// or not, or "-" for standard input.
  RowStream(const Query &query, const std::string &path, const Arguments &arguments = {},
            const LoadOptions &options = {});
  RowStream(RowStream &&) noexcept;
  RowStream &operator=(RowStream &&) noexcept;
  ~RowStream();

  /// The results of the next batch, which may have none, or nothing at the end. They keep the batch
  /// alive, as a Document. The elements around its records have only the children that are in it.
  std::optional<Rows> next();

private:
  struct State;
  std::unique_ptr<State> state_;
};

} // namespace xpathc
