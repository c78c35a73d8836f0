// Finds every mistake in a query that parses, so that lowering cannot fail.
#include "lib/Lowering/Checker.h"

#include "lib/Lowering/Functions.h"
#include "runtime/Kernels/Regex.h"
#include "runtime/Store/TagTable.h"
#include "runtime/Support/Utf8.h"

namespace xpathc::lowering {
namespace {

using ast::Operator;
using ir::Type;

std::string describe(const Facts &facts) {
  if (facts.isAtomic)
    return "a list of values";
  return facts.type == Type::Bool     ? "a boolean"
         : facts.type == Type::Number ? "a number"
                                      : "a string";
}

std::string describeArity(const Function &function) {
  std::string count = std::to_string(function.minArguments);
  if (function.maxArguments == Function::manyArguments)
    count += " or more";
  else if (function.maxArguments > function.minArguments)
    count += " or " + std::to_string(function.maxArguments);
  return count + (count == "1" ? " argument" : " arguments");
}

Type resultOf(Operator op) {
  if (combinesSets(op))
    return Type::Nodes;
  return isArithmetic(op) ? Type::Number : Type::Bool;
}

bool takesNodes(Operator op) { return combinesSets(op) || comparesNodes(op); }

/// The type of an `if` whose branches differ: nodes take the scalar's, and two scalars are strings.
Type commonType(Type left, Type right) {
  if (left == right || right == Type::Nodes)
    return left;
  return left == Type::Nodes ? right : Type::String;
}

NodeKind principalKind(Axis axis) {
  if (axis == Axis::Attribute)
    return NodeKind::Attribute;
  return axis == Axis::Namespace ? NodeKind::Namespace : NodeKind::Element;
}

} // namespace

void Facts::addDependencies(const Facts &other) {
  usesNode |= other.usesNode;
  usesPosition |= other.usesPosition;
  usesSize |= other.usesSize;
  navigates |= other.navigates;
  addRowDependency(other);
}

void Facts::addRowDependency(const Facts &other) {
  if (other.usesRow)
    rowClause = !usesRow || rowClause == other.rowClause ? other.rowClause : nullptr;
  usesRow |= other.usesRow;
}

void Checker::check(const QueryText &source, const ast::Expr &expression) {
  source_ = &source;
  check(expression);
}

const ast::Clause *Checker::binderOf(const ast::Variable &variable) const {
  auto found = binders_.find(&variable);
  return found == binders_.end() ? nullptr : found->second;
}

Facts Checker::check(const ast::Expr &expression) {
  auto checkAny = [&](const auto &node) { return checkNode(node, expression.range); };
  Facts facts = std::visit(checkAny, expression.node);
  facts.source = source_;
  return facts_[&expression] = facts;
}

Facts Checker::checkNodes(const ast::Expr &expression, std::string_view role, bool allowsAtomic) {
  Facts facts = check(expression);
  if (facts.type != Type::Nodes || (facts.isAtomic && !allowsAtomic))
    throw Error(placeOf(expression.range),
                std::string(role) + " must be nodes, but this is " + describe(facts));
  return facts;
}

Facts Checker::checkNode(const ast::Number &, ast::SourceRange) { return {Type::Number}; }

Facts Checker::checkNode(const ast::String &, ast::SourceRange) { return {Type::String}; }

Facts Checker::checkNode(const ast::Variable &variable, ast::SourceRange range) {
  if (auto bound = scope_.find(variable.name); bound != scope_.end()) {
    const ast::Clause *clause = binders_[&variable] = bound->second;
    const Facts &value = factsOf(*clause->expression);
    return {.type = value.type,
            .isAtomic = value.isAtomic,
            .usesRow = value.usesRow || clause->kind == ast::Clause::Kind::For,
            .rowClause = clause};
  }
  auto given = options_.variables.find(variable.name);
  if (given == options_.variables.end() && options_.takesAnyVariable)
    return {Type::String};
  if (given == options_.variables.end())
    throw Error(placeOf(range), "the variable $" + variable.name + " is not bound",
                "bind it with --var " + variable.name + "=VALUE");
  return {given->second};
}

const Function &Checker::resolveFunction(const ast::Call &call, ast::SourceRange range) const {
  const Function *function = findFunction(call.name);
  if (!function && isLaterFunction(call.name))
    throw Error(placeOf(range), "the function " + call.name + "() is not supported",
                "it is not part of XPath 1.0, nor among the later functions that xpathc has");
  if (!function) {
    const Function *similar = similarFunction(call.name);
    throw Error(placeOf(range), "there is no function " + call.name + "()",
                similar ? "did you mean " + std::string(similar->name) + "()?" : "");
  }
  size_t count = call.arguments.size();
  if (count < function->minArguments || count > function->maxArguments)
    throw Error(placeOf(range), call.name + "() takes " + describeArity(*function) + ", not " +
                                    std::to_string(count));
  return *function;
}

Facts Checker::checkNode(const ast::Call &call, ast::SourceRange range) {
  const Function &function = resolveFunction(call, range);
  bool takesContext = call.arguments.empty() && function.missing == Function::Default::ContextNode;
  Facts facts{.type = function.result,
              .isAtomic = function.opcode == ir::Opcode::DistinctValues,
              .usesNode = takesContext || function.form == Function::Form::Lang,
              .usesPosition = function.form == Function::Form::Position,
              .usesSize = function.form == Function::Form::Last};
  for (size_t index = 0; index < call.arguments.size(); ++index) {
    const ast::Expr &argument = *call.arguments[index];
    facts.addDependencies(function.parameter(index) == Type::Nodes
                              ? checkNodes(argument, "the argument of " + call.name + "()", true)
                              : check(argument));
  }
  checkRegularExpression(call, function);
  return facts;
}

/// A pattern that is written out is checked now, where its place is known.
void Checker::checkRegularExpression(const ast::Call &call, const Function &function) const {
  bool isReplace = function.opcode == ir::Opcode::Replace;
  if (!isReplace && function.opcode != ir::Opcode::Matches)
    return;
  const ast::String noFlags;
  bool hasFlags = call.arguments.size() == function.maxArguments;
  const auto *pattern = call.arguments[1]->as<ast::String>();
  const auto *flags = hasFlags ? call.arguments.back()->as<ast::String>() : &noFlags;
  if (!pattern || !flags)
    return;
  const ast::Expr *culprit = call.arguments[1].get();
  try {
    Regex regex(pattern->value, flags->value);
    if (!isReplace)
      return;
    regex.checkReplaceable();
    culprit = call.arguments[2].get();
    if (const auto *replacement = culprit->as<ast::String>())
      regex.checkReplacement(replacement->value);
  } catch (const Error &error) {
    throw Error(placeOf(culprit->range), error.cause(), error.advice());
  }
}

Facts Checker::checkNode(const ast::Unary &unary, ast::SourceRange) {
  Facts facts{Type::Number};
  facts.addDependencies(check(*unary.operand));
  return facts;
}

Facts Checker::checkNode(const ast::Chain &chain, ast::SourceRange) {
  auto checkOperand = [&](const ast::Expr &operand, const ast::Link &link) {
    std::string op = source_->text.substr(link.range.begin, link.range.end - link.range.begin);
    return takesNodes(link.op) ? checkNodes(operand, "an operand of '" + op + "'") : check(operand);
  };
  Facts facts{resultOf(chain.links[0].op)};
  facts.addDependencies(checkOperand(*chain.first, chain.links[0]));
  for (const ast::Link &link : chain.links) {
    if (&link != chain.links.data() && facts.type == Type::Bool && takesNodes(link.op))
      throw Error(placeOf(link.range), "this compares nodes, but a boolean stands before it");
    facts.addDependencies(checkOperand(*link.operand, link));
  }
  return facts;
}

Facts Checker::checkNode(const ast::Path &path, ast::SourceRange) {
  Facts facts{.type = Type::Nodes, .usesNode = !path.start && !path.isAbsolute};
  if (path.start)
    facts.addDependencies(checkNodes(*path.start, "the start of a path"));
  for (const ast::Step &step : path.steps)
    checkStep(step, facts);
  return facts;
}

void Checker::checkStep(const ast::Step &step, Facts &path) {
  bool staysNear = !step.expression && step.predicates.empty() &&
                   (step.axis == Axis::Self || step.axis == Axis::Attribute);
  path.navigates |= path.usesNode && !staysNear;
  if (step.expression) {
    Facts inner = checkNodes(*step.expression, "a step");
    if (inner.usesPosition || inner.usesSize)
      throw Error(placeOf(step.range), "position() and last() in a step are not supported",
                  "use them in a predicate");
    path.addRowDependency(inner);
  } else {
    usesNamespaceAxis_ |= step.axis == Axis::Namespace;
    const NodeTest &test = tests_[&step] = resolveTest(step);
    if (test.scope != NodeTest::Scope::Any && seenNames_.insert(test).second)
      names_.push_back({test, placeOf(step.range)});
  }
  checkPredicates(step.predicates, path);
}

void Checker::checkPredicates(const ast::ExprList &predicates, Facts &owner) {
  for (const ast::ExprPtr &predicate : predicates)
    owner.addRowDependency(check(*predicate));
}

NodeTest Checker::resolveTest(const ast::Step &step) const {
  const ast::NodeTest &written = step.test;
  switch (written.kind) {
  case ast::NodeTest::Kind::Node:
    return NodeTest::ofKinds(anyKind);
  case ast::NodeTest::Kind::Text:
    return NodeTest::ofKinds(kindSet(NodeKind::Text));
  case ast::NodeTest::Kind::Comment:
    return NodeTest::ofKinds(kindSet(NodeKind::Comment));
  case ast::NodeTest::Kind::Instruction:
    if (!written.localName)
      return NodeTest::ofKinds(kindSet(NodeKind::Instruction));
    if (!isName(*written.localName))
      return NodeTest::ofKinds(0);
    return NodeTest::named(NodeKind::Instruction, *written.localName);
  case ast::NodeTest::Kind::Name:
    break;
  }

  NodeTest test =
      NodeTest::named(principalKind(step.axis), written.localName == "*" ? "" : *written.localName);
  if (written.prefix == "*" || options_.ignoreNamespaces) {
    test.scope = NodeTest::Scope::Any;
  } else if (auto bound = options_.namespaces.find(written.prefix);
             bound != options_.namespaces.end()) {
    test.space = bound->second;
  } else if (written.prefix == "xml") {
    test.space = xmlNamespaceUri;
  } else if (!written.prefix.empty()) {
    test.scope = NodeTest::Scope::RootPrefix;
    test.space = written.prefix;
  }
  return test;
}

Facts Checker::checkNode(const ast::Filter &filter, ast::SourceRange) {
  Facts facts = checkNodes(*filter.base, "what stands before a predicate", true);
  checkPredicates(filter.predicates, facts);
  return facts;
}

Facts Checker::checkNode(const ast::Conditional &conditional, ast::SourceRange) {
  Facts condition = check(*conditional.condition);
  Facts whenTrue = check(*conditional.whenTrue);
  Facts whenFalse = check(*conditional.whenFalse);
  Facts facts{commonType(whenTrue.type, whenFalse.type), whenTrue.isAtomic && whenFalse.isAtomic};
  for (const Facts &part : {condition, whenTrue, whenFalse})
    facts.addDependencies(part);
  return facts;
}

Facts Checker::checkNode(const ast::Rows &rows, ast::SourceRange) {
  Facts facts;
  for (const ast::Clause &clause : rows.clauses) {
    if (clause.kind == ast::Clause::Kind::For)
      checkNodes(*clause.expression, "what 'for' ranges over", true);
    else
      check(*clause.expression);
    facts.usesNode |= factsOf(*clause.expression).usesNode;
    if (clause.kind != ast::Clause::Kind::Where)
      scope_[clause.variable] = &clause;
  }
  for (const ast::ExprPtr &cell : rows.cells)
    facts.usesNode |= check(*cell).usesNode;
  return facts;
}

Place Checker::placeOf(ast::SourceRange range) const {
  return Place::inText(source_->file, source_->text, range.begin);
}

Place Checker::placeOf(const ast::Expr &expression) const {
  const QueryText &source = *factsOf(expression).source;
  return Place::inText(source.file, source.text, expression.range.begin);
}

} // namespace xpathc::lowering
