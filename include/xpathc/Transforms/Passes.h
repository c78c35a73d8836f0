// The optimizer.
#pragma once

#include "xpathc/IR/Op.h"

namespace xpathc {

class Store;

struct PassOptions {
  /// The one document that the plan will run on. Without it, the plan must suit every document.
  const Store *document = nullptr;

  bool primeLabels = true;
};

struct Pass {
  std::string_view name;
  std::string_view summary;
  void (*run)(ir::Plan &, const PassOptions &);
};

/// Every pass, in the order in which `optimize` runs them.
std::span<const Pass> pipeline();

/// Runs one pass, drops what it leaves unused, and verifies the result.
void runPass(const Pass &pass, ir::Plan &plan, const PassOptions &options);

void optimize(ir::Plan &plan, const PassOptions &options);

} // namespace xpathc
