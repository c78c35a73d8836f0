// Turns faults into errors, and quotes a document's text in messages.
#include "runtime/Xml/Fault.h"

#include "runtime/Support/Utf8.h"

#include <algorithm>

namespace xpathc {

void Fault::raise(Place place) const {
  if (isDamage)
    throw DamageError(std::move(place), cause, advice);
  throw Error(std::move(place), cause, advice);
}

std::string quote(std::string_view text) {
  constexpr size_t longest = 80;
  std::string_view shown = text.substr(0, longest);
  shown = shown.substr(0, findInvalidUtf8(shown));
  std::string result = "'";
  result.append(shown).append(shown.size() < text.size() ? "...'" : "'");
  std::ranges::replace_if(result, [](unsigned char byte) { return byte < ' '; }, ' ');
  return result;
}

} // namespace xpathc
