// Widens a projection.
#include "runtime/Store/Projection.h"

#include <algorithm>

namespace xpathc {

void Projection::addTextOf(const std::string &localName) {
  if (localName.empty() || (textNodes && textWithin.empty()))
    textWithin.clear();
  else if (std::ranges::find(textWithin, localName) == textWithin.end())
    textWithin.push_back(localName);
  textNodes = text = true;
}

} // namespace xpathc
