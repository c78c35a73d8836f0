// Evaluates the oracle's dialect, and runs rows as nested loops.
#include "test/differential/Oracle.h"

#include "test/differential/ReferenceFunctions.h"

#include <libxml/xpathInternals.h>

#include <algorithm>
#include <span>
#include <stdexcept>

namespace xpathc::differential {
namespace {

constexpr unsigned long stepLimit = 1'500'000;

struct Focus {
  uint32_t node = 0;
  int position = 1;
  int size = 1;
};

class Evaluator {
public:
  Evaluator(const OracleDocument &document, const Query &query)
      : document_(document), context_(xmlXPathNewContext(document.get())) {
    context_->userData = this;
    context_->opLimit = stepLimit;
    context_->error = [](void *, auto) {};
    xmlXPathRegisterNs(context_.get(), toXml("p"), toXml(namespaceOfP));
    xmlXPathRegisterNs(context_.get(), toXml("q"), toXml(namespaceOfQ));
    xmlXPathRegisterFuncLookup(context_.get(), findFunction, nullptr);
    bindVariables();
    for (const Clause &clause : query.clauses)
      loops_.push_back({&clause, compile(clause.expression)});
    for (const std::string &cell : query.cells)
      cells_.push_back(compile(cell));
  }

  std::optional<Answer> run() && {
    runLoops(loops_, {});
    if (isExhausted())
      return std::nullopt;
    return std::move(answer_);
  }

private:
  struct Loop {
    const Clause *clause;
    size_t expression;
  };

  void bind(const std::string &name, Value value) {
    xmlXPathRegisterVariable(context_.get(), toXml(name.c_str()), value.release());
    remembered_.clear();
  }

  void bindVariables() {
    Ranks nodes;
    for (size_t rank = 0; rank < document_.elements().size(); ++rank)
      if (isInNodesVariable(rank))
        nodes.push_back(document_.elements()[rank]);
    bind("nodes", document_.nodeSet(nodes));
    bind("string", Value(xmlXPathNewCString(stringVariable)));
    bind("number", Value(xmlXPathNewFloat(numberVariable)));
    bind("boolean", Value(xmlXPathNewBoolean(booleanVariable)));
    bind("lower", Value(xmlXPathNewCString("abcdefghijklmnopqrstuvwxyzé")));
    bind("upper", Value(xmlXPathNewCString("ABCDEFGHIJKLMNOPQRSTUVWXYZÉ")));
  }

  /// Returns an index into `expressions_`. Such an index takes the place of each part in braces.
  size_t compile(std::string text) {
    for (size_t close = text.find('}'); close != text.npos; close = text.find('}')) {
      size_t open = text.rfind('{', close);
      size_t part = compile(text.substr(open + 1, close - open - 1));
      text.replace(open, close - open + 1, std::to_string(part));
    }
    // The parentheses keep libxml2 from its separate, less exact matcher for simple paths.
    std::string enclosed = "(" + text + ")";
    if (!expressions_.emplace_back(xmlXPathCtxtCompile(context_.get(), toXml(enclosed.c_str()))))
      throw std::logic_error("libxml2 cannot compile " + text);
    return expressions_.size() - 1;
  }

  bool isExhausted() const { return context_->opCount >= stepLimit; }
  void charge(size_t steps) { context_->opCount = std::min(context_->opCount + steps, stepLimit); }

  Value evaluate(size_t expression, Focus focus) {
    xmlXPathContext outer = *context_;
    context_->node = document_.node(focus.node);
    context_->proximityPosition = focus.position;
    context_->contextSize = focus.size;
    Value value(xmlXPathCompiledEval(expressions_[expression].get(), context_.get()));
    context_->node = outer.node;
    context_->proximityPosition = outer.proximityPosition;
    context_->contextSize = outer.contextSize;
    context_->depth = outer.depth;
    if (!value && !isExhausted())
      throw std::logic_error("libxml2 cannot evaluate the query");
    return value ? std::move(value) : document_.nodeSet({});
  }

  Value each(const Ranks &nodes, size_t step) {
    Ranks united;
    for (uint32_t node : nodes) {
      auto [entry, isNew] = remembered_.try_emplace({step, node});
      if (isNew)
        entry->second = document_.ranksOf(*evaluate(step, {node}));
      united.insert(united.end(), entry->second.begin(), entry->second.end());
      charge(entry->second.size() + 1);
      if (isExhausted())
        return document_.nodeSet({});
    }
    std::ranges::sort(united);
    united.erase(std::unique(united.begin(), united.end()), united.end());
    // libxml2 unites and compares sets pair by pair, and counts none of that.
    charge(united.size() * united.size() / 256);
    return document_.nodeSet(united);
  }

  static xmlXPathFunction findFunction(void *, const xmlChar *name, const xmlChar *) {
    std::string wanted = fromXml(name);
    return wanted == "each" || referenceFunctions().contains(wanted) ? callFunction : nullptr;
  }

  static void callFunction(xmlXPathParserContext *parser, int argumentCount) {
    auto &self = *static_cast<Evaluator *>(parser->context->userData);
    std::string name = fromXml(parser->context->function);
    Call call{self.document_, parser->context->node};
    for (int left = argumentCount; left > 0; --left) {
      call.arguments.emplace(call.arguments.begin(), valuePop(parser));
      self.charge(8 + xmlXPathNodeSetGetLength(call.arguments[0]->nodesetval));
    }
    if (argumentCount == 0)
      call.arguments.emplace_back(xmlXPathNewNodeSet(call.context));
    Value result = name == "each" ? self.each(self.document_.ranksOf(*call.arguments[0]),
                                              static_cast<size_t>(call.arguments[1]->floatval))
                                  : referenceFunctions().at(name)(call);
    self.charge(xmlStrlen(result->stringval));
    valuePush(parser, result.release());
  }

  void runLoops(std::span<const Loop> loops, Focus focus) {
    if (loops.empty())
      return addRow(focus);
    const Clause &clause = *loops[0].clause;
    Value value = evaluate(loops[0].expression, focus);
    if (clause.kind == Clause::Kind::Where) {
      if (xmlXPathCastToBoolean(value.get()))
        runLoops(loops.subspan(1), focus);
      return;
    }
    if (clause.kind == Clause::Kind::Let) {
      bind(clause.variable, std::move(value));
      return runLoops(loops.subspan(1), focus);
    }
    Ranks nodes = document_.ranksOf(*value);
    int size = static_cast<int>(nodes.size());
    for (int index = 0; index < size && !isExhausted(); ++index) {
      if (clause.kind == Clause::Kind::For)
        bind(clause.variable, document_.nodeSet({nodes[index]}));
      else
        focus = {nodes[index], index + 1, size};
      runLoops(loops.subspan(1), focus);
    }
  }

  void addRow(Focus focus) {
    std::string row;
    for (size_t cell : cells_) {
      Value value = evaluate(cell, focus);
      if (loops_.empty() && value->type == XPATH_NODESET) {
        for (uint32_t node : document_.ranksOf(*value))
          answer_.push_back(document_.name(node) + ";");
        return;
      }
      row += show(*value) + ";";
    }
    charge(50 + row.size());
    answer_.push_back(std::move(row));
  }

  std::string show(const xmlXPathObject &value) const {
    if (value.type == XPATH_NUMBER)
      return showNumber(value.floatval);
    if (value.type == XPATH_BOOLEAN)
      return showBoolean(value.boolval);
    if (value.type == XPATH_STRING)
      return showString(fromXml(value.stringval));
    std::string names;
    for (uint32_t node : document_.ranksOf(value))
      names += document_.name(node);
    return names;
  }

  const OracleDocument &document_;
  std::unique_ptr<xmlXPathContext, Releaser<xmlXPathFreeContext>> context_;
  std::vector<std::unique_ptr<xmlXPathCompExpr, Releaser<xmlXPathFreeCompExpr>>> expressions_;
  std::vector<Loop> loops_;
  std::vector<size_t> cells_;
  std::map<std::pair<size_t, uint32_t>, Ranks> remembered_; ///< By step and node.
  Answer answer_;
};

} // namespace

std::optional<Answer> askOracle(const OracleDocument &document, const Query &query) {
  return Evaluator(document, query).run();
}

} // namespace xpathc::differential
