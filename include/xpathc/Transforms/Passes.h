// The optimizer.
#pragma once

#include "xpathc/IR/Op.h"

namespace xpathc {

class Store;

/// Which algorithm joins the parts of a query that it covers. The general operators do the rest.
enum class Strategy : uint8_t {
  Nested,   ///< Semi-joins, and for rows loops that search the lists which those leave.
  Binary,   ///< Semi-joins and partial joins.
  Combined, ///< Semi-joins, and TwigPrime for the core of rows.
  TwigStack,
  TwigPrime,
  IndexTree,
  Navigate, ///< No joins. It takes effect in lowering.
};

inline constexpr std::string_view strategyNames[] = {
    "nested", "binary", "combined", "twig-stack", "twig-prime", "index-tree", "navigate"};

struct PassOptions {
  /// The one document that the plan will run on. Without it, the plan must suit every document.
  const Store *document = nullptr;

  bool primeLabels = true;
  bool valueIndex = false; ///< The documents are stored, and so have value indexes.
  Strategy strategy = Strategy::Nested;

  /// For code that has vector loops, and of which all the results are wanted.
  bool denseJoins = false;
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
