// One term of a semi_join: whether an axis leads from a kept node to a node of another set.
#pragma once

#include "lib/CodeGen/Scan.h"

namespace xpathc::codegen {

struct ProbeSpec {
  Generator &g;
  const Op &join;
  const Op *other;
  Axis axis;

  Search keptSearch() const { return searchIf(Flag::GallopKept); }
  Search otherSearch() const { return searchIf(Flag::GallopOther); }

private:
  Search searchIf(Flag flag) const { return join.has(flag) ? Search::Exponential : Search::Linear; }
};

/// In SemiJoin.cpp: self, child, parent, and the descendant and ancestor axes.
std::unique_ptr<Condition> makeTreeProbe(const ProbeSpec &spec);

/// In OrderJoin.cpp: following, preceding and the sibling axes.
std::unique_ptr<Condition> makeOrderProbe(const ProbeSpec &spec);

} // namespace xpathc::codegen
