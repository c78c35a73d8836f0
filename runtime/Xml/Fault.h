// A mistake in a document, before its line and column are known.
#pragma once

#include "xpathc/Error.h"

#include <string>
#include <string_view>

namespace xpathc {

/// Thrown inside the reader, which turns the first one in the document into an Error.
struct Fault {
  size_t position; ///< In bytes, from the start of the text that was being scanned.
  std::string cause;
  std::string advice;
  bool isDamage = true; ///< Whether recovery can read past it.

  /// A fault that recovery would not help with, such as a limit.
  static Fault fatal(size_t position, std::string cause, std::string advice = {}) {
    return {position, std::move(cause), std::move(advice), false};
  }

  /// Throws a DamageError or a plain Error.
  [[noreturn]] void raise(Place place) const;
};

/// Says that a document is not well-formed, in a way that recovery can read past.
class DamageError : public Error {
public:
  using Error::Error;
};

/// Text from a document in quotes, cut short if it is long, for use in a message.
std::string quote(std::string_view text);

} // namespace xpathc
