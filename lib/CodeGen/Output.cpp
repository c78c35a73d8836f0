// Hands results to the runtime as they are found, and stops when it wants no more.
#include "lib/CodeGen/Generator.h"

namespace xpathc::codegen {
namespace {

void writeIds(Generator &g, std::span<const U32> ids) {
  Ptr<NodeId> next = g.bindings.get(&Frame::results).at(*g.resultCount);
  for (uint32_t index = 0; index < ids.size(); ++index)
    next.at(U32(index)).store(ids[index]);
  g.resultCount.add(ids.size());
  when(
      *g.resultCount == g.bindings.get(&Frame::resultCapacity), [&] { flushResults(g); },
      Likelihood::Rare);
}

void writeNodes(Generator &g, const Op *nodes) {
  if (!isPartListed(g, nodes))
    return forEachInPart(g, nodes, [&](const Node &node) { writeIds(g, {&node.id, 1}); });
  Range part = partOf(g, nodes, StartColumn);
  g.finished.jumpIf(RUNTIME(emit_nodes)(g.frame(), part.list.start.at(part.first), part.size()) ==
                    0);
}

void writeCell(Generator &g, Ptr<Cell> cell, const Op *value) {
  if (holdsNodes(value->type)) {
    Range nodes = rangeOf(g, value);
    cell.field(&Cell::nodes).store(nodes.list.start.at(nodes.first));
    cell.field(&Cell::nodeCount).store(nodes.size().to<uint64_t>());
  } else if (value->type == ir::Type::String) {
    storeText(cell.field(&Cell::text), g.valueOf<String>(value));
  } else if (value->type == ir::Type::Bool) {
    cell.field(&Cell::number).store(g.valueOf<Bool>(value).to<double>());
  } else {
    cell.field(&Cell::number).store(g.valueOf<Number>(value));
  }
}

void writeRow(Generator &g, const Op &op) {
  if (g.shape == ResultShape::Tuples) {
    std::vector<U32> ids;
    ids.reserve(op.operands.size());
    for (const Op *node : op.operands)
      ids.push_back(firstId(g, node));
    writeIds(g, ids);
    return;
  }
  for (uint32_t index = 0; index < op.operands.size(); ++index)
    writeCell(g, g.bindings.get(&Frame::cells).at(U32(index)), op.operands[index]);
  g.finished.jumpIf(RUNTIME(emit_cells)(g.frame()) == 0, Likelihood::Rare);
}

/// Whether its region uses position() or last().
bool countsNodes(const Generator &g, const Op &loop) {
  const std::vector<Op *> &arguments = loop.regions[0].arguments;
  return !g.uses.usersOf(arguments[1]).empty() || !g.uses.usersOf(arguments[2]).empty();
}

} // namespace

void flushResults(Generator &g) {
  g.finished.jumpIf(RUNTIME(flush_results)(g.frame(), *g.resultCount) == 0);
  g.resultCount.set(0);
}

void emitOutput(Generator &g, const Op &op) {
  if (op.is(Opcode::ForEach) && g.uses.depthOf(&op) == 0 && !countsNodes(g, op))
    forEachInPart(g, op.input(), [&](const Node &node) {
      g.emitTurn(op.regions[0], {node, Number(0), Number(0)});
    });
  else if (op.is(Opcode::ForEach))
    forEachPosition(g, op, [&](const Node &node, Number position, Number size) {
      g.emitTurn(op.regions[0], {node, position, size});
    });
  else if (op.is(Opcode::ForEachRow))
    emitRowLoop(g, op);
  else if (op.is(Opcode::When))
    when(g.valueOf<Bool>(op.input()), [&] { g.emitRegion(op.regions[0]); });
  else if (g.shape == ResultShape::Nodes)
    writeNodes(g, op.input());
  else
    writeRow(g, op);
}

} // namespace xpathc::codegen
