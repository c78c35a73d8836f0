// Creates operators.
#pragma once

#include "xpathc/IR/Op.h"

namespace xpathc::ir {

/// Appends to the end of a region.
class Builder {
public:
  using Arguments = std::span<Op *const>;
  /// Fills a region, and returns what it yields, or null.
  using Body = std::function<Op *(Arguments)>;
  using NodeBody = std::function<Op *(Op *node)>;
  using PlainBody = std::function<Op *()>;

  Builder(Plan &plan, std::vector<Op *> &ops) : plan_(plan), ops_(&ops) {}

  /// Appends `op` with one region for each of `bodies`. They append through this same builder.
  Op *create(Op op, std::span<const Body> bodies = {});
  Op *create(Opcode opcode, std::vector<Op *> operands = {}, FlagSet flags = {});

  /// An operator whose one region takes a node, such as a filter.
  Op *loop(Opcode opcode, Op *nodes, const NodeBody &body, FlagSet flags = {});

  /// An operator whose regions take nothing, such as an if.
  Op *branches(Opcode opcode, std::vector<Op *> operands, const std::vector<PlainBody> &bodies);

  /// Appends an operator that is in no region.
  void append(Op *op) { ops_->push_back(op); }

  Op *constant(Literal value);
  Op *stream(NodeTest test);
  Op *semiJoin(Op *kept, Axis axis, Op *other, bool negated = false);
  Op *walk(Op *from, Axis axis, NodeTest test);
  Op *compare(Comparison comparison, Op *left, Op *right, Opcode opcode = Opcode::Compare);

  /// The nodes of `candidates` that `axis` reaches from `from`, through the index that it needs.
  Op *step(Op *from, Axis axis, Op *candidates);

  /// Converts as XPath's boolean(), number() and string() do.
  Op *convert(Op *value, Type type);

  /// Whether `test` holds for the string value of some node.
  Op *someValue(Op *nodes, const std::function<Op *(Op *value)> &test);

private:
  Plan &plan_;
  std::vector<Op *> *ops_;
};

} // namespace xpathc::ir
