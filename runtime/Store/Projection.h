// Which parts of a document a query needs.
#pragma once

#include <string>
#include <vector>

namespace xpathc {

/// What a reader keeps of a document. It checks all of the input whatever it keeps.
struct Projection {
  bool textNodes = true;  ///< Text, comment and processing-instruction nodes.
  bool text = true;       ///< Their content. Needs `textNodes`.
  bool attributes = true; ///< Attribute nodes, with their values.

  bool lines = false; ///< The line that each node starts on.

  /// If there are any, text is needed only within the elements of these local names. Which of the
  /// other text nodes are kept is then left open.
  std::vector<std::string> textWithin;

  /// Adds the text within the elements of a local name, or with an empty one all text.
  void addTextOf(const std::string &localName);

  bool operator==(const Projection &) const = default;
};

} // namespace xpathc
