// Hashes results.
#include "tools/xpathc-bench/Answer.h"

#include <cmath>
#include <functional>
#include <iomanip>
#include <sstream>

namespace xpathc::bench {

void Answer::addNode(NodeKind kind, uint64_t element, std::string_view name,
                     std::string_view value) {
  std::string text = std::to_string(element);
  text += static_cast<char>(kind);
  addString(text.append(name).append("=").append(value));
}

void Answer::addString(std::string_view text) {
  hash_ += std::hash<std::string_view>()(text);
  ++count_;
}

void Answer::addNumber(double number) {
  std::ostringstream text;
  text << std::setprecision(12) << (number == 0 ? 0 : number);
  addString(std::isnan(number) ? "NaN" : text.str());
}

std::string Answer::describe() const {
  std::ostringstream text;
  text << count_ << " with hash " << std::hex << hash_;
  return text.str();
}

} // namespace xpathc::bench
