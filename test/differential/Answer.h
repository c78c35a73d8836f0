// The form in which the two engines' results are compared.
#pragma once

#include "runtime/Store/Node.h"

#include <array>
#include <charconv>
#include <cmath>
#include <string>
#include <vector>

namespace xpathc::differential {

/// One line for each node, row or scalar. Each cell of a row ends in a semicolon.
using Answer = std::vector<std::string>;

/// Names the nodes of a document, given in order, by their rank among those of their kind. Unlike
/// an id, that stays the same when a reader leaves other kinds out.
class NodeNamer {
public:
  std::string next(NodeKind kind) {
    constexpr const char *kinds[] = {"root", "element", "attribute",  "namespace",
                                     "text", "comment", "instruction"};
    auto index = static_cast<size_t>(kind);
    return kinds[index] + std::to_string(counts_[index]++) + " ";
  }

private:
  std::array<size_t, 7> counts_{};
};

/// Tells any two numbers apart, zeros of different signs included.
inline std::string showNumber(double number) {
  char buffer[32];
  char *end = std::to_chars(buffer, std::end(buffer), number).ptr;
  return std::isnan(number) ? "NaN" : std::string(buffer, end);
}

inline std::string showBoolean(bool value) { return value ? "true" : "false"; }

inline std::string showString(std::string_view text) { return '"' + std::string(text) + '"'; }

} // namespace xpathc::differential
