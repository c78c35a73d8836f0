// Compares words by the slips of the fingers that lie between them.
#include "runtime/Support/Misspelling.h"

#include <algorithm>
#include <cctype>
#include <numeric>
#include <utility>
#include <vector>

namespace xpathc {
namespace {

bool isSameLetter(unsigned char left, unsigned char right) {
  return std::tolower(left) == std::tolower(right);
}

/// Levenshtein's distance, in which swapping two neighbours also counts as one step.
size_t editDistance(std::string_view left, std::string_view right) {
  std::vector<size_t> row(right.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  std::vector<size_t> above;
  for (size_t line = 1; line <= left.size(); ++line) {
    std::vector<size_t> twoAbove = std::exchange(above, row);
    row[0] = line;
    for (size_t column = 1; column <= right.size(); ++column) {
      size_t replaced = above[column - 1] + !isSameLetter(left[line - 1], right[column - 1]);
      row[column] = std::min({replaced, above[column] + 1, row[column - 1] + 1});
      if (line > 1 && column > 1 && isSameLetter(left[line - 1], right[column - 2]) &&
          isSameLetter(left[line - 2], right[column - 1]))
        row[column] = std::min(row[column], twoAbove[column - 2] + 1);
    }
  }
  return row.back();
}

} // namespace

std::string_view nearestWord(std::string_view typed, std::span<const std::string_view> words) {
  auto distance = [&](std::string_view word) { return editDistance(typed, word); };
  auto nearest = std::ranges::min_element(words, {}, distance);
  return nearest != words.end() && distance(*nearest) <= typed.size() / 4 ? *nearest : "";
}

} // namespace xpathc
