// Reads XML into a NodeTable.
#pragma once

#include "runtime/Store/NodeTable.h"

#include <functional>
#include <string>
#include <string_view>

namespace xpathc {

struct ReadOptions {
  Projection projection;

  /// How many threads may scan. The result, and the first error, are the same for every number.
  unsigned threads = 1;

  /// Other work, such as compiling the query, that one of the threads does before it joins the
  /// scan. It runs exactly once, even if reading fails, and must not throw.
  std::function<void()> sideJob;
};

/// Reads the file at `path`, or standard input if it is "-". Throws Error.
NodeTable readXmlFile(const std::string &path, const ReadOptions &options = {});

/// Reads a document in memory. Errors give `name` as its file name.
NodeTable readXmlText(std::string_view text, const std::string &name = "<text>",
                      const ReadOptions &options = {});

} // namespace xpathc
