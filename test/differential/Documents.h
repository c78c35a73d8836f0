// Random documents, in the shapes that lead the optimizer to different plans.
#pragma once

#include "test/differential/Random.h"

#include <string>
#include <vector>

namespace xpathc::differential {

/// A piece of a document. Removing a child leaves it well-formed, unless that is the top element.
struct Markup {
  std::string open;
  std::vector<Markup> children;
  std::string close;

  std::string text() const;
};

struct Document {
  Markup markup;
  std::vector<std::string> names; ///< Of the elements. Common names are repeated.
  std::vector<std::string> paths; ///< To the elements, such as `/r/a/c`.
};

/// The root element declares the prefix `p`. Queries reach this other namespace as `q`.
constexpr const char *namespaceOfP = "urn:p";
constexpr const char *namespaceOfQ = "urn:q";

Document drawDocument(Random &random);

} // namespace xpathc::differential
