// Prints plans.
#include "xpathc/IR/OpInfo.h"
#include "xpathc/IR/Rows.h"
#include "xpathc/IR/Text.h"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <unordered_map>
#include <utility>

namespace xpathc::ir {
namespace {

/// Escapes quotes, backslashes and control characters as a backslash and two hex digits.
std::string quoted(std::string_view text) {
  constexpr std::string_view digits = "0123456789ABCDEF";
  std::string result = "\"";
  for (unsigned char byte : text) {
    if (byte < ' ' || byte == '"' || byte == '\\')
      result += {'\\', digits[byte >> 4], digits[byte & 15]};
    else
      result += static_cast<char>(byte);
  }
  return result + '"';
}

std::string spell(const Literal &literal) {
  if (const auto *text = std::get_if<std::string>(&literal))
    return quoted(*text);
  if (const bool *truth = std::get_if<bool>(&literal))
    return *truth ? "true" : "false";
  double number = std::get<double>(literal);
  if (std::isnan(number))
    return "nan";
  char buffer[32];
  return {buffer, std::to_chars(buffer, std::end(buffer), number).ptr};
}

/// The name that a set's nodes have, if a value can be called by it.
std::string stemOf(const Op &op) {
  const std::string &name = op.properties.test.localName;
  auto isPlain = [](unsigned char byte) { return std::isalnum(byte) || byte == '_'; };
  // Values without a name are numbered.
  bool isNumber = !name.empty() && std::isdigit(static_cast<unsigned char>(name[0]));
  return holdsNodes(op.type) && !isNumber && std::ranges::all_of(name, isPlain) ? name : "";
}

class Printer {
public:
  explicit Printer(const Annotator &annotate) : annotate_(annotate) {}

  std::unordered_map<const Op *, std::string> lines;

  std::string print(const Plan &plan) {
    printOps(plan.body, 0);
    return std::move(out_);
  }

private:
  void printOps(const Region &region, size_t indent) {
    for (const Op *op : region.ops) {
      out_.append(indent, ' ');
      if (op->type != Type::None) {
        define(*op);
        out_ += " = ";
      }
      size_t start = out_.size();
      out_ += infoOf(op->opcode).mnemonic;
      printLeadingPayload(*op);
      printOperands(*op);
      printTrailingPayload(*op);
      printFlags(*op);
      lines[op] = (op->type == Type::None ? "" : names_[op] + " = ") + out_.substr(start);
      printRegions(*op, indent);
    }
  }

  void define(const Op &op) {
    std::string stem = stemOf(op);
    std::string number = std::to_string(usesOfStem_[stem]++);
    std::string &name = names_[&op];
    name = "%" + stem;
    if (stem.empty())
      name += number;
    else if (number != "0")
      name += "." + number;
    out_ += name + ": " + spelling(op.type);
  }

  void printLeadingPayload(const Op &op) {
    Payload payload = infoOf(op.opcode).payload;
    if (payload == Payload::Axis || payload == Payload::AxisAndTest)
      word(spelling(op.axis));
    if (payload == Payload::Test || payload == Payload::AxisAndTest)
      word(quoted(spelling(op.test)));
    if (payload == Payload::Comparison)
      word(comparisonNames[static_cast<int>(op.comparison)]);
    if (payload == Payload::Literal)
      word(spell(op.literal));
  }

  void printPattern(const Op &op, uint32_t index) {
    const PatternNode &node = op.pattern[index];
    if (node.role != PatternNode::Role::Hidden)
      word(roleNames[static_cast<int>(node.role)]);
    word(names_[op.operands[index]]);
    if (node.position)
      word("at " +
           (node.position == PatternNode::lastPosition ? "last" : std::to_string(node.position)));
    std::vector<uint32_t> children = childrenOf(op.pattern, index);
    for (uint32_t child : children) {
      out_ += child == children[0] ? " (" : ", ";
      out_.append(op.pattern[child].followsPosition ? "then " : "")
          .append(spelling(op.pattern[child].axis));
      printPattern(op, child);
    }
    out_ += children.empty() ? "" : ")";
  }

  void printOperands(const Op &op) {
    if (!op.pattern.empty()) {
      printPattern(op, 0);
      return;
    }
    size_t count = op.is(Opcode::SemiJoin) ? 1 : op.operands.size();
    for (size_t index = 0; index < count; ++index) {
      out_ += index ? "," : "";
      word(names_[op.operands[index]]);
    }
  }

  void printTrailingPayload(const Op &op) {
    for (const OrderEdge &edge : op.orders) {
      out_ += ", " + std::to_string(edge.kept);
      word(edge.comparesStarts ? "<<" : spelling(edge.axis));
      word(std::to_string(edge.other));
    }
    for (Interval range : op.ranges)
      out_ += ", " + std::to_string(range.first) + " to " + std::to_string(range.last);
    for (size_t index = 0; index < op.terms.size(); ++index) {
      const Term &term = op.terms[index];
      out_ += index ? " or" : ",";
      if (term.negated)
        word("not");
      if (op.is(Opcode::SemiJoin)) {
        word(spelling(term.axis));
        word(names_[op.operands[index + 1]]);
      } else {
        word(quoted(spelling(term.child)));
      }
    }
  }

  void printFlags(const Op &op) {
    const char *separator = " [";
    for (size_t index = 0; index < std::size(flagNames); ++index)
      if (op.has(static_cast<Flag>(index)))
        out_.append(std::exchange(separator, ", ")).append(flagNames[index]);
    out_ += op.flags.empty() ? "" : "]";
  }

  void printRegions(const Op &op, size_t indent) {
    std::string comment = annotate_ ? annotate_(op) : "";
    for (const Region &region : op.regions) {
      const char *separator = " (";
      for (const Op *argument : region.arguments) {
        out_ += std::exchange(separator, ", ");
        define(*argument);
      }
      out_ += region.arguments.empty() ? " {" : ") {";
      endLine(std::exchange(comment, ""));
      printOps(region, indent + 2);
      out_.append(indent, ' ') += '}';
    }
    endLine(comment);
  }

  void endLine(const std::string &comment) {
    out_ += comment.empty() ? "\n" : "  // " + comment + "\n";
  }

  void word(std::string_view text) { out_.append(" ").append(text); }

  const Annotator &annotate_;
  std::string out_;
  std::unordered_map<const Op *, std::string> names_;
  std::unordered_map<std::string, unsigned> usesOfStem_;
};

} // namespace

std::string print(const Plan &plan, const Annotator &annotate) {
  return Printer(annotate).print(plan);
}

std::unordered_map<const Op *, std::string> describeOps(const Plan &plan) {
  Annotator none;
  Printer printer(none);
  printer.print(plan);
  return std::move(printer.lines);
}

} // namespace xpathc::ir
