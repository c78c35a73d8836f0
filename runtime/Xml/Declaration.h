// The XML declaration: <?xml version="1.0" encoding="UTF-8" standalone="yes"?>
#pragma once

#include <string_view>

namespace xpathc {

struct Declaration {
  size_t size = 0;           ///< In bytes; 0 if the document has none.
  std::string_view encoding; ///< Empty if it names none.
  bool standalone = false;
};

/// Reads the declaration at the start of `text`. Throws Fault.
Declaration parseDeclaration(std::string_view text);

/// The encoding that the declaration at the start of `text` names, or nothing. It may have mistakes
/// elsewhere, which are for `parseDeclaration` to report.
std::string_view findDeclaredEncoding(std::string_view text);

} // namespace xpathc
