// Splits a list of queries into lines and names.
#include "tools/xpathc/QueryList.h"

#include "runtime/Input/ByteSource.h"
#include "runtime/Support/Utf8.h"
#include "xpathc/Error.h"

#include <sstream>

namespace xpathc::tool {

std::vector<ListedQuery> readQueryList(const std::string &path, Names names) {
  constexpr std::string_view byteOrderMark = "\xEF\xBB\xBF";
  std::string content = readAll(*openFile(path));
  std::istringstream lines(
      content.substr(content.starts_with(byteOrderMark) ? byteOrderMark.size() : 0));

  std::vector<ListedQuery> queries;
  uint64_t number = 0;
  for (std::string line; std::getline(lines, line);) {
    ++number;
    line.erase(line.find_last_not_of(" \t\r") + 1);
    if (line.empty() || line[line.find_first_not_of(" \t\r")] == '#')
      continue;
    size_t tab = line.find_first_of(names == Names::AnyText ? "\t" : "\t/[(@$'\"");
    size_t start = tab != std::string::npos && line[tab] == '\t' ? tab + 1 : 0;
    queries.push_back({.name = line.substr(0, start == 0 ? 0 : tab),
                       .text = line.substr(start),
                       .file = displayName(path),
                       .line = number,
                       .indent = countCharacters(line.substr(0, start))});
  }
  if (queries.empty())
    throw Error(Place{displayName(path)}, "this file has no queries");
  return queries;
}

} // namespace xpathc::tool
