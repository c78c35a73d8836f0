// The REPL's own commands, which start with a colon.
#pragma once

#include "tools/xpathc/Repl/Session.h"

namespace xpathc::tool {

struct Directive {
  std::string_view name;
  std::string_view operands;
  std::string_view summary;

  /// Null for the one that ends the session. Throws Error.
  ExitStatus (*run)(Session &session, const std::string &operand);
};

std::span<const Directive> directives();

/// The words that its operand can be, if there are few.
std::vector<std::string> choicesOf(std::string_view directive);

} // namespace xpathc::tool
