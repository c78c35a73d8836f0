// Tables that are built once and asked often: hash joins on values, and running folds.
#include "lib/CodeGen/Generator.h"

#include "xpathc/IR/Axes.h"

namespace xpathc::codegen {
namespace {

/// An empty group. A table that a memo yields keeps the groups of its earlier keys.
Table newTable(Generator &g, const Op &op) {
  Ptr<ValueTable> table = once([&] { return RUNTIME(new_table)(g.frame()); });
  bool isRemembered = op.is(Opcode::ValueTable) && g.uses.usersOf(&op).back()->is(Opcode::Yield);
  if (!isRemembered)
    RUNTIME(clear_table)(table);
  return {table, RUNTIME(new_group)(table)};
}

Table emitValueTable(Generator &g, const Op &op) {
  Table values = newTable(g, op);
  auto add = [&](const Node &node) {
    RUNTIME(table_add)(values.table, values.group, stringValueOf(g, op.input(), node));
  };
  forEach(g, op.input(), add, Order::Any);
  return values;
}

/// Numbers are keys in their one printed form. NaN equals nothing, so it is no key.
void withKey(Generator &g, const Op &table, String value, const std::function<void(String)> &use) {
  if (!table.has(Flag::Numeric))
    return use(value);
  Number number = RUNTIME(parse_number)(value);
  when(number == number, [&] { use(RUNTIME(format_number)(g.frame(), number)); });
}

/// The table refers to the strings that the region makes, so they are not freed.
Table emitKeyTable(Generator &g, const Op &op) {
  Table table = newTable(g, op);
  const ir::Region &body = op.regions[0];
  const Op *keys = body.yielded();
  forEach(g, op.input(), [&](const Node &node) {
    U32 group = op.has(Flag::PerParent) ? node.parent() : table.group;
    auto add = [&](String value) {
      withKey(g, op, value, [&](String key) {
        RUNTIME(table_add_node)(table.table, group, key, node.id, node.end());
      });
      g.counters.add(&op, Counter::Entries, 1);
    };
    g.define(body.arguments[0], node);
    g.emitRegion(body);
    if (holdsNodes(keys->type))
      forEach(g, keys, [&](const Node &key) { add(stringValueOf(g, keys, key)); }, Order::Any);
    else
      add(g.valueOf<String>(keys));
  });
  return table;
}

/// Of all the nodes with a key, only the first to end and the last to start need a look.
Bool emitKeyReaches(Generator &g, const Op &op) {
  auto keys = g.valueOf<Table>(op.input());
  Var<bool> reaches("reaches", false);
  forEach(g, op.operands[1], [&](const Node &from) {
    bool isSibling = ir::isSiblingAxis(op.axis);
    auto [leastEnd, greatestId] = RUNTIME(table_extent)(
        keys.table, isSibling ? from.parent() : keys.group, g.valueOf<String>(op.operands[2]));
    Bool found = ir::isReverse(op.axis) ? leastEnd.to<uint32_t>() <= from.id
                                        : greatestId.to<uint32_t>() >= from.end();
    reaches.set(isSibling ? found & g.bindings.hasKind(from.id, childKinds) : found);
  });
  return *reaches;
}

Ptr<RunningFold> emitRunning(Generator &g, const Op &op) {
  Ptr<RunningFold> fold = once([&] { return RUNTIME(new_fold)(g.frame()); });
  RUNTIME(clear_fold)(fold);
  const ir::Region &body = op.regions[0];
  ListWriter nodes(g.frame());
  forEach(g, op.input(), [&](const Node &node) {
    const Op *terms = body.yielded();
    auto addValue = [&](const Node &source) {
      RUNTIME(add_to_fold)(fold, *nodes.size(), source.id,
                           RUNTIME(parse_number)(stringValueOf(g, terms, source)));
    };
    g.emitTurn(body, {node}, [&] {
      if (holdsNodes(terms->type))
        forEach(g, terms, addValue);
      else
        RUNTIME(add_to_fold)(fold, *nodes.size(), node.id, g.valueOf<Number>(terms));
    });
    nodes.push(node);
  });
  nodes.finish();
  Fold kind = op.has(Flag::Least)      ? Fold::Least
              : op.has(Flag::Greatest) ? Fold::Greatest
                                       : Fold::Sum;
  RUNTIME(build_fold)(fold, nodes.list(), static_cast<uint32_t>(op.axis),
                      static_cast<uint32_t>(kind));
  return fold;
}

Number emitRunningAt(Generator &g, const Op &op) {
  Node from = g.valueOf<Node>(op.operands[1]);
  U32 id = op.input()->axis == Axis::Following ? from.end() : from.id;
  return RUNTIME(fold_at)(g.valueOf<Ptr<RunningFold>>(op.input()), id,
                          siblingsParent(g, op.operands[1], from));
}

Bool emitTableHas(Generator &g, const Op &op) {
  auto [table, group] = g.valueOf<Table>(op.input());
  auto value = g.valueOf<String>(op.operands[1]);
  if (op.comparison == ir::Comparison::Equal)
    return RUNTIME(table_has)(table, group, value) != 0;
  return RUNTIME(table_has_other)(table, group, value) != 0;
}

} // namespace

Value emitTableOp(Generator &g, const Op &op) {
  switch (op.opcode) {
  case Opcode::ValueTable:
    return emitValueTable(g, op);
  case Opcode::KeyTable:
    return emitKeyTable(g, op);
  case Opcode::KeyReaches:
    return emitKeyReaches(g, op);
  case Opcode::Running:
    return emitRunning(g, op);
  case Opcode::RunningAt:
    return emitRunningAt(g, op);
  case Opcode::TableHas:
    return emitTableHas(g, op);
  default:
    throw Error("some_pair has no code of its own: run the pass value-joins first");
  }
}

void forEachDistinct(Generator &g, const Op &distinct, const Consumer &consume) {
  Table seen = newTable(g, distinct);
  forEach(g, distinct.input(), [&](const Node &node) {
    String value = stringValueOf(g, distinct.input(), node);
    when(RUNTIME(table_add)(seen.table, seen.group, value) != 0, [&] { consume(node); });
  });
}

} // namespace xpathc::codegen
