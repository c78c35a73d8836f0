// Lowers a whole query: a value, columns on a set of nodes, or rows.
#include "lib/Lowering/Lowerer.h"

namespace xpathc::lowering {

using ir::Opcode;

void Lowerer::lowerQuery(const ast::Expr &query, const ast::ExprList &columns) {
  Op *one = b_.constant(1.0);
  isLocal_ = options_.hasContext && factsOf(query).usesNode;
  Focus focus{isLocal_ ? b_.create(Opcode::Context) : root(), one, one};
  if (const auto *rows = query.as<ast::Rows>()) {
    lowerCore(splitClauses(*rows), rows->cells, focus);
    return;
  }
  Op *value = lower(query, focus);
  if (columns.empty()) {
    b_.create(Opcode::Result, {value});
    return;
  }
  ir::Builder::Body body = [&](ir::Builder::Arguments arguments) {
    emitCells(columns, {arguments[0], arguments[1], arguments[2]});
    return nullptr;
  };
  b_.create({.opcode = Opcode::ForEach, .operands = {value}}, {&body, 1});
}

void Lowerer::emitCells(const ast::ExprList &cells, const Focus &focus) {
  std::vector<Op *> values;
  for (const ast::ExprPtr &cell : cells)
    values.push_back(lower(*cell, focus));
  b_.create(Opcode::Emit, std::move(values));
}

} // namespace xpathc::lowering
