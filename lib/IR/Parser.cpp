// Parses the text form of the IR.
#include "lib/IR/Lexer.h"
#include "xpathc/Error.h"
#include "xpathc/IR/OpInfo.h"
#include "xpathc/IR/Text.h"
#include "xpathc/IR/Verifier.h"

#include <charconv>
#include <unordered_map>

namespace xpathc::ir {
namespace {

/// Far more than lowering the deepest query gives.
constexpr unsigned maxRegionDepth = 4096;

class Parser {
public:
  Parser(std::string_view text, std::string_view file) : lexer_(text, file) {}

  Plan parse() && {
    parseOps(plan_.body, "");
    try {
      verify(plan_);
    } catch (const Error &error) {
      lexer_.fail(lexer_.offset(), error.cause());
    }
    return std::move(plan_);
  }

private:
  struct Definition {
    size_t offset = 0;
    std::string_view name;
    Type type = Type::None;
  };

  // ops ::= (op? newline)*
  void parseOps(Region &region, std::string_view closer) {
    while (!lexer_.accept(closer)) {
      if (lexer_.accept("\n"))
        continue;
      region.ops.push_back(parseOp());
      if (lexer_.peek() != closer)
        lexer_.expect("\n");
    }
  }

  // op ::= (definition '=')? mnemonic payload operands payload flags? region*
  Op *parseOp() {
    Definition definition;
    if (atValue()) {
      definition = parseDefinition();
      lexer_.expect("=");
    }
    size_t offset = lexer_.offset();
    Op &op = *plan_.allocate({.opcode = parseName<Opcode>(mnemonics, "an operator")});
    op.type = definition.type;
    parseLeadingPayload(op);
    if (infoOf(op.opcode).payload == Payload::Pattern)
      parsePattern(op);
    else
      parseOperands(op);
    parseFlags(op);
    while (lexer_.peek() == "(" || lexer_.peek() == "{")
      parseRegion(op);
    check(op, offset);
    if (definition.type != Type::None && definition.type != op.type)
      lexer_.fail(definition.offset, "this value's type is " + spelling(op.type));
    if (!definition.name.empty())
      define(definition, op);
    return &op;
  }

  void check(Op &op, size_t offset) {
    std::string problem = checkSignature(op);
    if (problem.empty()) {
      infer(op);
      problem = checkRules(op);
    }
    if (!problem.empty())
      lexer_.fail(offset, std::string(infoOf(op.opcode).mnemonic) + " " + problem);
  }

  // definition ::= value (':' type)?
  Definition parseDefinition() {
    if (!atValue())
      lexer_.failExpecting("a value");
    Definition definition{lexer_.offset(), lexer_.take()};
    if (lexer_.accept(":"))
      definition.type = parseName<Type>(typeNames, "a type");
    return definition;
  }

  void define(const Definition &definition, Op &op) {
    if (!values_.emplace(definition.name, &op).second)
      lexer_.fail(definition.offset, std::string(definition.name) + " is already defined");
    scope_.push_back(definition.name);
  }

  void parseLeadingPayload(Op &op) {
    Payload payload = infoOf(op.opcode).payload;
    if (payload == Payload::Axis || payload == Payload::AxisAndTest)
      op.axis = parseName<Axis>(axisNames, "an axis");
    if (payload == Payload::Test || payload == Payload::AxisAndTest)
      op.test = parseTest();
    if (payload == Payload::Comparison)
      op.comparison = parseName<Comparison>(comparisonNames, "a comparison");
    if (payload == Payload::Literal)
      op.literal = parseLiteral();
  }

  // operands ::= value (',' value)* | value (',' number 'to' number)+ | value ',' term ('or' term)*
  void parseOperands(Op &op) {
    if (!atValue())
      return;
    op.operands.push_back(parseUse());
    Payload payload = infoOf(op.opcode).payload;
    if (payload == Payload::JoinTerms || payload == Payload::LabelTerms) {
      lexer_.expect(",");
      do
        parseTerm(op);
      while (lexer_.accept("or"));
    } else if (payload == Payload::Ranges) {
      lexer_.expect(",");
      do
        op.ranges.push_back(parseRange());
      while (lexer_.accept(","));
    } else {
      while (lexer_.accept(","))
        op.operands.push_back(parseUse());
    }
  }

  // pattern ::= pattern-node (',' number (axis | '<<') number)*
  void parsePattern(Op &op) {
    parsePatternNode(op, {});
    while (lexer_.accept(",")) {
      OrderEdge edge{.kept = parseNumber<uint32_t>()};
      edge.comparesStarts = lexer_.accept("<<");
      edge.axis = edge.comparesStarts ? Axis::Following : parseName<Axis>(axisNames, "an axis");
      edge.other = parseNumber<uint32_t>();
      op.orders.push_back(edge);
    }
  }

  // pattern-node ::= ('out' | 'let')? value ('at' (number | 'last'))? ('(' edge (',' edge)* ')')?
  // edge ::= 'then'? axis pattern-node
  void parsePatternNode(Op &op, PatternNode node) {
    if (op.pattern.size() == maxPatternSize)
      lexer_.fail(lexer_.offset(), "this pattern is past the limit of its size");
    if (!atValue())
      node.role = parseName<PatternNode::Role>(roleNames, "a value");
    op.operands.push_back(parseUse());
    if (lexer_.accept("at"))
      node.position = lexer_.accept("last") ? PatternNode::lastPosition : parseNumber<uint32_t>();
    uint32_t index = op.pattern.size();
    op.pattern.push_back(node);
    if (!lexer_.accept("("))
      return;
    do {
      PatternNode child{.parent = index, .followsPosition = lexer_.accept("then")};
      child.axis = parseName<Axis>(axisNames, "an axis");
      parsePatternNode(op, child);
    } while (lexer_.accept(","));
    lexer_.expect(")");
  }

  // term ::= 'not'? (axis value | string)
  void parseTerm(Op &op) {
    Term &term = op.terms.emplace_back();
    term.negated = lexer_.accept("not");
    if (op.is(Opcode::SemiJoin)) {
      term.axis = parseName<Axis>(axisNames, "an axis");
      op.operands.push_back(parseUse());
    } else {
      term.child = parseTest();
    }
  }

  Interval parseRange() {
    size_t offset = lexer_.offset();
    Interval range{parseNumber<uint32_t>()};
    lexer_.expect("to");
    range.last = parseNumber<uint32_t>();
    if (range.first > range.last || range.last >= maxNodeCount)
      lexer_.fail(offset, "this range is empty or too large");
    return range;
  }

  // flags ::= '[' flag (',' flag)* ']'
  void parseFlags(Op &op) {
    if (!lexer_.accept("["))
      return;
    do
      op.flags.add(parseName<Flag>(flagNames, "a flag"));
    while (lexer_.accept(","));
    lexer_.expect("]");
  }

  // region ::= ('(' definition (',' definition)* ')')? '{' ops '}'
  void parseRegion(Op &op) {
    if (++depth_ > maxRegionDepth)
      lexer_.fail(lexer_.offset(), "regions nest past the limit");
    size_t outerScope = scope_.size();
    Region &region = op.regions.emplace_back();
    if (lexer_.accept("(")) {
      do
        parseArgument(op, region);
      while (lexer_.accept(","));
      lexer_.expect(")");
      if (!op.operands.empty())
        inferArguments(op);
    }
    lexer_.expect("{");
    parseOps(region, "}");
    for (; scope_.size() > outerScope; scope_.pop_back())
      values_.erase(scope_.back());
    --depth_;
  }

  void parseArgument(const Op &op, Region &region) {
    Definition definition = parseDefinition();
    std::vector<Type> expected = regionShapeOf(op).arguments;
    if (definition.type == Type::None && region.arguments.size() < expected.size())
      definition.type = expected[region.arguments.size()];
    region.arguments.push_back(
        plan_.allocate({.opcode = Opcode::Argument, .type = definition.type}));
    define(definition, *region.arguments.back());
  }

  Op *parseUse() {
    if (!atValue())
      lexer_.failExpecting("a value");
    auto found = values_.find(lexer_.peek());
    if (found == values_.end())
      lexer_.fail(lexer_.offset(), std::string(lexer_.peek()) + " is not defined here");
    lexer_.take();
    return found->second;
  }

  NodeTest parseTest() {
    size_t offset = lexer_.offset();
    std::optional<NodeTest> test = parseNodeTest(lexer_.takeString());
    if (!test)
      lexer_.fail(offset, "this is not a node test");
    return *test;
  }

  Literal parseLiteral() {
    if (lexer_.peek().starts_with('"'))
      return lexer_.takeString();
    if (lexer_.peek() == "true" || lexer_.peek() == "false")
      return lexer_.take() == "true";
    return parseNumber<double>();
  }

  template <class Number> Number parseNumber() {
    std::string_view token = lexer_.peek();
    Number number{};
    auto [stop, error] = std::from_chars(token.begin(), token.end(), number);
    if (error != std::errc() || stop != token.end())
      lexer_.failExpecting("a number");
    lexer_.take();
    return number;
  }

  template <class Enum>
  Enum parseName(std::span<const std::string_view> names, std::string_view what) {
    return static_cast<Enum>(lexer_.takeOneOf(names, what));
  }

  bool atValue() const { return lexer_.peek().starts_with('%'); }

  Lexer lexer_;
  Plan plan_;
  std::unordered_map<std::string_view, Op *> values_;
  std::vector<std::string_view> scope_;
  unsigned depth_ = 0;
};

} // namespace

Plan parse(std::string_view text, std::string_view file) { return Parser(text, file).parse(); }

} // namespace xpathc::ir
