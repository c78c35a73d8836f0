// Takes a query through every stage, as the command line does.
#include "test/differential/Subject.h"

#include "runtime/Kernels/Runner.h"
#include "runtime/Xml/Reader.h"
#include "xpathc/Engine/Compiler.h"
#include "xpathc/Engine/ObjectFile.h"
#include "xpathc/IR/Text.h"

#include <stdexcept>

namespace xpathc::differential {
namespace {

class Collector : public ResultSink {
public:
  Collector(const Manifest &manifest, const NodeTable &nodes) : types_(manifest.cells) {
    NodeNamer namer;
    for (NodeId node = rootNode; node < nodes.size(); ++node)
      names_.push_back(namer.next(nodes.kind(node)));
  }

  bool takeNodes(std::span<const NodeId> nodes) override {
    for (size_t index = 0; index < nodes.size(); ++index) {
      if (index % types_.size() == 0)
        answer_.emplace_back();
      answer_.back() += names_.at(nodes[index]) + ";";
    }
    return true;
  }

  bool takeRow(std::span<const Cell> cells) override {
    std::string &row = answer_.emplace_back();
    for (size_t index = 0; index < cells.size(); ++index)
      row += show(cells[index], types_[index]) + ";";
    return true;
  }

  Answer take() { return std::exchange(answer_, {}); }

private:
  std::string show(const Cell &cell, CellType type) const {
    if (type == CellType::Number)
      return showNumber(cell.number);
    if (type == CellType::Bool)
      return showBoolean(cell.number != 0);
    if (type == CellType::String)
      return showString(cell.text);
    std::string names;
    for (NodeId node : std::span(cell.nodes, cell.nodeCount))
      names += names_.at(node);
    return names;
  }

  const std::vector<CellType> &types_;
  std::vector<std::string> names_;
  Answer answer_;
};

LoweringOptions loweringFor(const Query &query) {
  LoweringOptions options{.namespaces = {{"q", namespaceOfQ}},
                          .variables = {{"nodes", ir::Type::Nodes},
                                        {"string", ir::Type::String},
                                        {"number", ir::Type::Number},
                                        {"boolean", ir::Type::Bool}}};
  for (const std::string &column : query.columns)
    options.columns.push_back({column, {column}});
  return options;
}

std::optional<Strategy> drawStrategy(Random &random) {
  if (random.percent(15))
    return std::nullopt;
  return static_cast<Strategy>(random.below(std::size(strategyNames)));
}

void checkRoundTrip(const ir::Plan &plan) {
  std::string text = ir::print(plan);
  std::string again = ir::print(ir::parse(text, "<plan>"));
  if (again != text)
    throw std::runtime_error("this plan:\n" + text + "reads back as:\n" + again);
}

std::vector<NodeId> nodesVariable(const NodeTable &nodes) {
  std::vector<NodeId> chosen;
  size_t rank = 0;
  for (NodeId node = rootNode; node < nodes.size(); ++node)
    if (nodes.kind(node) == NodeKind::Element && isInNodesVariable(rank++))
      chosen.push_back(node);
  return chosen;
}

Answer runTwice(const CompiledQuery &compiled, const Store &store) {
  Runner runner(compiled.entry(), compiled.manifest());
  runner.bind(store);
  std::vector<NodeId> nodes = nodesVariable(runner.store().nodes());
  std::vector<Cell> variables;
  for (const VariableSlot &slot : compiled.manifest().variables)
    variables.push_back({.nodes = nodes.data(),
                         .nodeCount = nodes.size(),
                         .number = slot.type == CellType::Bool ? booleanVariable : numberVariable,
                         .text = Text::of(stringVariable)});

  Collector collector(compiled.manifest(), runner.store().nodes());
  runner.run(collector, variables);
  Answer first = collector.take();
  runner.run(collector, variables);
  if (collector.take() != first)
    throw std::runtime_error("the second run differs from the first");
  return first;
}

} // namespace

Configuration Configuration::draw(Random &random) {
  return {.optimizesCode = random.percent(12), // It takes ten times as long.
          .statistics = random.percent(55),
          .primeLabels = random.percent(65),
          .strategy = drawStrategy(random),
          .projects = random.percent(50),
          .denseJoins = random.percent(50),
          .isPortable = random.percent(15)};
}

std::string Configuration::describe() const {
  std::string text = optimizesCode ? "-O2" : "-O0";
  text += statistics ? ", statistics" : "";
  text += primeLabels ? ", prime labels" : "";
  text.append(", ").append(strategy ? strategyNames[static_cast<int>(*strategy)] : "auto");
  text += denseJoins ? ", dense joins" : "";
  text += isPortable ? ", portable" : "";
  text += projects ? ", projected" : "";
  return text;
}

Answer askXpathc(const std::string &document, const Query &query,
                 const Configuration &configuration) {
  LoweringOptions lowering = loweringFor(query);
  PassOptions passes{.primeLabels = configuration.primeLabels,
                     .denseJoins = configuration.denseJoins};
  LoweredQuery planned = planQuery({query.text}, lowering, passes, configuration.strategy);

  ReadOptions reading;
  if (configuration.projects)
    reading.projection = describe(planned.plan).projection;
  Store store(readXmlText(document, "<document>", reading), "<document>");
  if (configuration.statistics) {
    passes.document = &store;
    planned = planQuery({query.text}, lowering, passes, configuration.strategy);
  }
  checkRoundTrip(planned.plan);
  OptLevel level = configuration.optimizesCode ? OptLevel::O2 : OptLevel::O0;
  NamedQuery named{"query", &planned};
  CompiledQuery compiled(configuration.isPortable ? compileObject({&named, 1}, {.level = level})
                                                  : compileForHost({&named, 1}, level, nullptr),
                         named.symbol);
  return runTwice(compiled, store);
}

} // namespace xpathc::differential
