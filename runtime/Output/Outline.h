// What is in some documents: their distinct paths, with counts, examples and namespaces.
#pragma once

#include "runtime/Output/OutlineNames.h"
#include "runtime/Output/OutlineTree.h"
#include "runtime/Output/Writer.h"

#include <climits>

namespace xpathc {

struct OutlineOptions {
  unsigned depth = UINT_MAX; ///< How many levels of elements to show.
  bool colour = false;
};

/// Not thread-safe. It keeps no reference to a document.
class Outline {
public:
  void add(const NodeTable &nodes);
  void print(Writer &out, const OutlineOptions &options) const;

private:
  OutlineNames names_;
  OutlineTree tree_;
};

} // namespace xpathc
