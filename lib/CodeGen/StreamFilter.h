// Tests on the columns that only streams have: prime labels and paths.
#pragma once

#include "lib/CodeGen/Generator.h"

namespace xpathc::codegen {

/// A list and, if it is a stream, the filters on its own columns.
struct FilteredList {
  const Op *source = nullptr;
  std::vector<ir::Interval> ranges;
  std::vector<const Op *> filters; ///< On labels and paths.
};

/// Only a stream has labels, so this goes back to it even past a filter that is stored.
FilteredList filteredStreamOf(const Op *nodes);

/// The label_filter and path_filter operators on one stream.
class StreamFilter {
public:
  static constexpr unsigned blockRows = 32;

  StreamFilter(Generator &g, const NodeTest &stream, std::span<const Op *const> filters);

  /// Whether so few rows pass that it pays to test them in blocks.
  bool prefersBlocks() const { return prefersBlocks_; }

  Bool passes(U32 row) const;

  /// A bit for each row of the block that starts at `row`.
  U32 blockPasses(U32 row) const;

private:
  struct Alternative {
    DivisorValue divisor;
    bool negated;
  };

  template <class Lanes> auto test(U32 row) const;

  Ptr<const PrimeLabel> labels_;
  Ptr<const PathId> paths_;
  std::vector<std::vector<Alternative>> labelClauses_;
  std::vector<std::vector<ir::Interval>> pathClauses_;
  bool prefersBlocks_ = false;
};

} // namespace xpathc::codegen
