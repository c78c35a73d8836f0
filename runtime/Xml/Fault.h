// A mistake in a document, before its line and column are known.
#pragma once

#include <string>
#include <string_view>

namespace xpathc {

/// Thrown inside the reader, which turns the first one in the document into an Error.
struct Fault {
  size_t position; ///< In bytes, from the start of the text that was being scanned.
  std::string cause;
  std::string advice;
};

/// Text from a document in quotes, cut short if it is long, for use in a message.
std::string quote(std::string_view text);

} // namespace xpathc
