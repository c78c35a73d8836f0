// Writes twigs and plans in Graphviz's dot language.
#include "xpathc/IR/Dot.h"

#include "xpathc/IR/Axes.h"
#include "xpathc/IR/OpInfo.h"
#include "xpathc/IR/Rows.h"

#include <sstream>
#include <unordered_map>

namespace xpathc::ir {
namespace {

std::string quoted(std::string_view text) {
  std::string result = "\"";
  for (char byte : text) {
    if (byte == '"' || byte == '\\' || byte == '\n')
      result += '\\';
    result += byte == '\n' ? 'n' : byte;
  }
  return result + '"';
}

class Drawing {
public:
  Drawing(std::ostream &out, std::string prefix) : out_(out), prefix_(std::move(prefix)) {}

  std::string idOf(const Op *op) {
    return prefix_ + std::to_string(ids_.try_emplace(op, ids_.size()).first->second);
  }
  bool has(const Op *op) const { return ids_.contains(op); }

  void node(const Op *op, const std::string &attributes) {
    out_ << "    " << idOf(op) << " [" << attributes << "];\n";
  }

  void edge(const Op *from, const Op *to, const std::string &attributes) {
    out_ << "    " << idOf(from) << " -> " << idOf(to) << " [" << attributes << "];\n";
  }

private:
  std::ostream &out_;
  std::string prefix_;
  std::unordered_map<const Op *, size_t> ids_;
};

/// As is usual, a double line is a descendant edge, and a double ring an output node.
class TwigDrawing {
public:
  explicit TwigDrawing(std::ostream &out) : drawing_(out, "twig") {}

  void add(const Op &op) {
    for (size_t index = 0; op.is(Opcode::SemiJoin) && index < op.terms.size(); ++index) {
      std::string note =
          std::string(op.terms.size() > 1 ? "or " : "") + (op.terms[index].negated ? "not " : "");
      edge(op.input(), op.terms[index].axis, op.operands[index + 1], note);
    }
    for (size_t node = 0; node < op.pattern.size(); ++node) {
      if (node > 0)
        edge(op.operands[op.pattern[node].parent], op.pattern[node].axis, op.operands[node], "");
      if (op.pattern[node].role != PatternNode::Role::Hidden)
        drawing_.node(patternNodeOf(op.operands[node]), "peripheries=2");
    }
    if ((op.is(Opcode::Result) || op.is(Opcode::ForEach)) && holdsNodes(op.input()->type))
      drawing_.node(patternNodeOf(op.input()), "peripheries=2");
  }

private:
  const Op *patternNodeOf(const Op *nodes) {
    while (isSelection(*nodes) || nodes->is(Opcode::PositionFilter))
      nodes = nodes->input();
    if (!drawing_.has(nodes))
      drawing_.node(nodes, "label=" + quoted(spelling(nodes->properties.test)));
    return nodes;
  }

  void edge(const Op *from, Axis axis, const Op *to, std::string note) {
    if (axis == Axis::Parent || isAncestorAxis(axis)) {
      std::swap(from, to);
      axis = inverse(axis);
    }
    std::string style =
        isDescendantAxis(axis) ? R"(color="black:invis:black", dir=none)" : "dir=none";
    if (axis != Axis::Child && axis != Axis::Descendant) {
      note += spelling(axis);
      style = isDescendantAxis(axis) ? style : "style=dashed";
    }
    from = patternNodeOf(from);
    drawing_.edge(from, patternNodeOf(to), style + ", label=" + quoted(note));
  }

  Drawing drawing_;
};

void drawOperators(const Plan &plan, const Annotator &annotate, std::ostream &out) {
  Drawing drawing(out, "op");
  std::unordered_map<const Op *, std::string> lines = describeOps(plan);
  std::unordered_map<const Op *, const Op *> loopOf;
  forEachOp(plan.body, [&](const Op &op) {
    std::string note = annotate ? annotate(op) : "";
    drawing.node(&op,
                 "shape=box, label=" + quoted(lines.at(&op) + (note.empty() ? "" : "\n" + note)));
    for (const Op *operand : op.operands)
      if (operand->is(Opcode::Argument))
        drawing.edge(loopOf.at(operand), &op, "style=dotted");
      else
        drawing.edge(operand, &op, "");
    for (const Region &region : op.regions) {
      for (const Op *argument : region.arguments)
        loopOf[argument] = &op;
      if (!region.ops.empty() && region.ops.back()->is(Opcode::Yield))
        drawing.edge(region.ops.back(), &op, "style=dashed");
    }
  });
}

} // namespace

std::string drawDot(const Plan &lowered, const Plan &plan, const Annotator &annotate) {
  std::ostringstream out;
  out << "digraph query {\n  subgraph cluster_twig {\n    label=\"twig\";\n";
  TwigDrawing twig(out);
  forEachOp(lowered.body, [&](const Op &op) { twig.add(op); });
  out << "  }\n  subgraph cluster_plan {\n    label=\"plan\";\n";
  drawOperators(plan, annotate, out);
  out << "  }\n}\n";
  return out.str();
}

} // namespace xpathc::ir
