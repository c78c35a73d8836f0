// Runs the stages of the compiler in order.
#include "xpathc/Engine/Compiler.h"

#include "lib/Engine/Backend.h"
#include "lib/Engine/Jit.h"
#include "runtime/Kernels/ObjectQuery.h"
#include "runtime/Store/Store.h"
#include "xpathc/IR/Uses.h"
#include "xpathc/Transforms/Cost.h"

namespace xpathc {

namespace {

/// Estimates are rough, so another strategy must promise this share of the usual one's time.
constexpr double requiredGain = 0.75;

/// In nanoseconds. Planning again takes longer than a cheaper query than this could save.
constexpr double cheapestWorthPlanning = 20'000;

LoweredQuery planWith(const QueryText &query, LoweringOptions lowering, PassOptions passes) {
  lowering.navigate |= passes.strategy == Strategy::Navigate;
  LoweredQuery lowered = lower(query, lowering);
  // Namespace nodes change every id, so what is known of the document does not hold with them.
  if (describe(lowered.plan).needsNamespaceNodes)
    passes.document = nullptr;
  optimize(lowered.plan, passes);
  return lowered;
}

/// A sample can miss the one deep or wide part of a document on which these are quadratic: walks
/// that go far from each of many nodes, path solutions, and the rows of hidden columns.
bool mayBeSuperlinear(const ir::Plan &plan, Strategy strategy) {
  ir::Uses uses(plan);
  bool found = strategy == Strategy::TwigStack;
  forEachOp(plan.body, [&](const ir::Op &op) {
    bool goesFar = op.axis != Axis::Child && op.axis != Axis::Self && op.axis != Axis::Parent;
    found |= op.is(ir::Opcode::Walk) && goesFar && uses.depthOf(&op) > 0;
    found |= op.has(ir::Flag::ByDescendant) && op.axis == Axis::Descendant &&
             !op.has(ir::Flag::Stackless);
  });
  return found;
}

constexpr const char *jitSymbol = "query";

} // namespace

OptLevel optLevelFor(uint64_t bytes) {
  // -O2 costs some tens of milliseconds, and saves about one for each 10 MB that a query runs over.
  constexpr uint64_t breakEven = 300'000'000;
  return bytes < breakEven ? OptLevel::O0 : OptLevel::O2;
}

LoweredQuery planQuery(const QueryText &query, const LoweringOptions &lowering, PassOptions passes,
                       std::optional<Strategy> strategy) {
  passes.strategy = strategy.value_or(Strategy::Nested);
  LoweredQuery best = planWith(query, lowering, passes);
  if (strategy || !passes.document || !passes.document->isAtHand(StructurePart) ||
      describe(best.plan).needsNamespaceNodes)
    return best;

  // Planning a very large query again for each strategy would take seconds.
  if (levelOf(best.plan, OptLevel::O2) == OptLevel::O0)
    return best;

  double leastCost = estimate(best.plan, *passes.document).nanoseconds() * requiredGain;
  for (size_t index = 1; index < std::size(strategyNames) && leastCost > cheapestWorthPlanning;
       ++index) {
    passes.strategy = static_cast<Strategy>(index);
    LoweredQuery planned = planWith(query, lowering, passes);
    double cost = estimate(planned.plan, *passes.document).nanoseconds();
    if (cost < leastCost && !mayBeSuperlinear(planned.plan, passes.strategy)) {
      leastCost = cost;
      best = std::move(planned);
    }
  }
  return best;
}

Manifest withNames(Manifest manifest, const LoweredQuery &query) {
  manifest.names = query.names;
  manifest.columnNames = query.columnNames;
  manifest.isSingle = query.isSingle;
  manifest.streaming = query.streaming;
  return manifest;
}

Manifest describe(const LoweredQuery &query) { return withNames(describe(query.plan), query); }

CompiledQuery::CompiledQuery(const LoweredQuery &query, OptLevel level, const CodeCache *cache)
    : CompiledQuery(compileForHost({{{jitSymbol, &query}}}, level, cache), jitSymbol) {}

CompiledQuery::CompiledQuery(std::string_view object, const std::string &symbol)
    : code_(std::make_unique<LoadedObject>(object)) {
  const xpathc_query &query = code_->query(symbol);
  entry_ = query.entry;
  manifest_ = manifestOf(query);
}

CompiledQuery::~CompiledQuery() = default;

} // namespace xpathc
