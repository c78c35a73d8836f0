// Operators whose regions run at most once: if, all, any and memo.
#include "lib/CodeGen/Generator.h"

namespace xpathc::codegen {
namespace {

using ir::Type;

/// Runs the region that the condition picks, and hands what it yields to `take`.
void choose(Generator &g, const Op &op, const std::function<void(const Op *yielded)> &take) {
  auto run = [&](const ir::Region &region) {
    g.emitRegion(region);
    take(region.yielded());
  };
  either(g.valueOf<Bool>(op.input()), [&] { run(op.regions[0]); }, [&] { run(op.regions[1]); });
}

template <class Variable> Value chooseScalar(Generator &g, const Op &op, const Variable &result) {
  choose(g, op, [&](const Op *yielded) { result.set(g.valueOf<decltype(*result)>(yielded)); });
  return *result;
}

Value emitIf(Generator &g, const Op &op) {
  if (op.type == Type::Bool)
    return chooseScalar(g, op, Var<bool>("if", false));
  if (op.type == Type::Number)
    return chooseScalar(g, op, Var<double>("if", 0));
  if (op.type == Type::String)
    return chooseScalar(g, op, StringVar());
  ListWriter writer(g.frame());
  choose(g, op, [&](const Op *yielded) {
    forEach(g, yielded, [&](const Node &node) { writer.push(node); });
  });
  return writer.finish();
}

Bool emitShortCircuit(Generator &g, const Op &op) {
  bool deciding = op.is(Opcode::AnyOf);
  Var<bool> result("logic", deciding);
  block("decided", [&](Label decided) {
    for (const ir::Region &region : op.regions) {
      g.emitRegion(region);
      decided.jumpIf(g.valueOf<Bool>(region.yielded()) == deciding);
    }
    result.set(!deciding);
  });
  return *result;
}

/// A memo keeps any value as a number. For a node that is its id, and for a table its group.
Number encode(Generator &g, const Op *op) {
  if (holdsNodes(op->type))
    return firstId(g, op).to<double>();
  const Value &value = g.anyValueOf(op);
  if (const auto *truth = std::get_if<Bool>(&value))
    return truth->to<double>();
  if (const auto *table = std::get_if<Table>(&value))
    return table->group.to<double>();
  return std::get<Number>(value);
}

Value emitMemo(Generator &g, const Op &op) {
  const ir::Region &region = op.regions[0];
  Ptr<MemoTable> memo = once([&] { return RUNTIME(new_memo)(g.frame()); });
  U32 key = firstId(g, op.input());
  Ptr<const double> known = RUNTIME(memo_find)(memo, key);
  Var<double> result("memo", 0);
  auto compute = [&] {
    g.emitRegion(region);
    result.set(encode(g, region.yielded()));
    RUNTIME(memo_store)(memo, key, *result);
  };
  either(known != nullptr, [&] { result.set(known.load()); }, compute);

  if (op.type == Type::Nodes) {
    ListWriter writer(g.frame());
    U32 id = (*result).to<uint32_t>();
    when(id != noNode, [&] { writer.push(g.bindings.node(id)); });
    return writer.finish();
  }
  if (op.type == Type::Table)
    return Table{g.valueOf<Table>(region.yielded()).table, (*result).to<uint32_t>()};
  return op.type == Type::Bool ? Value(*result != 0) : Value(*result);
}

} // namespace

Value emitBranches(Generator &g, const Op &op) {
  if (op.is(Opcode::If))
    return emitIf(g, op);
  return op.is(Opcode::Memo) ? emitMemo(g, op) : emitShortCircuit(g, op);
}

} // namespace xpathc::codegen
