// The terminal's colours, by what they mark.
#pragma once

#include "runtime/Output/Writer.h"

namespace xpathc {
namespace colours {

// These three are grep's.
constexpr std::string_view file = "\033[35m";
constexpr std::string_view line = "\033[32m";
constexpr std::string_view separator = "\033[36m";

constexpr std::string_view tag = "\033[1;34m";
constexpr std::string_view attribute = "\033[36m";
constexpr std::string_view value = "\033[33m";
constexpr std::string_view comment = "\033[2m";
constexpr std::string_view reset = "\033[0m";

} // namespace colours

/// Calls `write`, and colours what it writes if `enabled`.
template <class Write> void paint(Writer &out, bool enabled, std::string_view colour, Write write) {
  if (enabled)
    out.put(colour);
  write();
  if (enabled)
    out.put(colours::reset);
}

} // namespace xpathc
