// Files that hold one query on each line.
#pragma once

#include "xpathc/Syntax/Parser.h"

#include <vector>

namespace xpathc::tool {

struct ListedQuery {
  std::string name; ///< Empty if its line gives none.
  std::string text;
  std::string file;
  uint64_t line = 1;
  size_t indent = 0;

  /// With as much blank space before it as puts its errors at their line and column in the file.
  QueryText placedText() const {
    return {std::string(line - 1, '\n') + std::string(indent, ' ') + text, file};
  }
};

enum class Names : uint8_t {
  AnyText,
  Symbols, ///< A tab after what can be no name is part of the query.
};

/// A line is a query, or a name, a tab and a query. Blank lines, and those that start with `#`, are
/// skipped. Throws Error.
std::vector<ListedQuery> readQueryList(const std::string &path, Names names);

} // namespace xpathc::tool
