// Turns the values of a query's variables into the cells that its code reads.
#pragma once

#include "runtime/Api/DocumentState.h"
#include "runtime/Kernels/Runner.h"
#include "xpathc/Query.h"

namespace xpathc::detail {

/// It refers to the strings that it is given. Throws Error for one that is missing or does not fit.
class BoundArguments {
public:
  BoundArguments(const Manifest &manifest, const Variables &variables);
  BoundArguments(const Manifest &manifest, const Arguments &arguments,
                 const DocumentState &document);

  std::span<const Cell> cells() const { return cells_; }

private:
  std::vector<Cell> cells_;
  std::vector<std::vector<NodeId>> nodeLists_;
};

} // namespace xpathc::detail
