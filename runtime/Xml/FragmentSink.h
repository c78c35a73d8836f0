// Where the reader puts what it has scanned.
#pragma once

#include "runtime/Xml/Stitcher.h"

#include <functional>

namespace xpathc {

class FragmentSink {
public:
  /// What can be done beside later fragments, on the thread that asked for it. May be empty.
  using Work = std::function<void()>;

  virtual ~FragmentSink() = default;

  /// Where the document's names are to be numbered.
  virtual TagTable &tags() = 0;

  /// Says that about `count` fragments like this one are to come.
  virtual void expect(const Fragment &sample, double count) = 0;

  /// Takes the fragments one at a time, in document order, each right after it is stitched. The
  /// fragment and its placement last until the work is done.
  virtual Work take(const Fragment &fragment, const Placement &placement, Stitcher &stitcher) = 0;

  /// Called after all work, if the document is well-formed.
  virtual void finish() = 0;
};

} // namespace xpathc
