// Hashes results.
#include "tools/xpathc-bench/Answer.h"

#include <cmath>
#include <functional>
#include <iomanip>
#include <sstream>

namespace xpathc::bench {
namespace {

/// A step of FNV-1a, on a whole word.
uint64_t mix(uint64_t hash, uint64_t word) { return (hash ^ word) * 0x100000001b3; }

} // namespace

void Answer::addNode(NodeKind kind, uint64_t element, std::string_view name,
                     std::string_view value) {
  std::string text = std::to_string(element);
  text += static_cast<char>(kind);
  addString(text.append(name).append("=").append(value));
}

void Answer::addString(std::string_view text) {
  hash_ += std::hash<std::string_view>()(text);
  ++count_;
  ++itemCount_;
}

void Answer::addNumber(double number) {
  std::ostringstream text;
  text << std::setprecision(12) << (number == 0 ? 0 : number);
  addString(std::isnan(number) ? "NaN" : text.str());
}

void Answer::addItem(uint64_t item) {
  hash_ = mix(hash_, item);
  ++itemCount_;
}

void Answer::endRow() {
  hash_ = mix(hash_, itemCount_);
  ++count_;
}

std::string Answer::describe() const {
  std::ostringstream text;
  text << count_ << " with hash " << std::hex << hash_;
  return text.str();
}

} // namespace xpathc::bench
