// xpathc, on one thread.
#include "runtime/Kernels/Runner.h"
#include "runtime/Xml/Reader.h"
#include "tools/xpathc-bench/Engine.h"
#include "xpathc/Engine/Compiler.h"

#include <optional>

namespace xpathc::bench {
namespace {

/// Copies the nodes, as the peers too hand back a set that lasts.
struct Results : ResultSink {
  bool takeNodes(std::span<const NodeId> batch) override {
    nodes.insert(nodes.end(), batch.begin(), batch.end());
    return true;
  }

  bool takeRow(std::span<const Cell> cells) override {
    number = cells[0].number;
    text = std::string_view(cells[0].text);
    return true;
  }

  std::vector<NodeId> nodes;
  double number = 0;
  std::string text;
};

std::vector<uint32_t> elementRanks(const NodeTable &nodes) {
  std::vector<uint32_t> ranks(nodes.size());
  uint32_t count = 0;
  for (NodeId node = rootNode + 1; node < nodes.size(); ++node)
    ranks[node] = nodes.kind(node) == NodeKind::Element ? ++count : ranks[nodes.parent[node]];
  return ranks;
}

class XpathcEngine final : public Engine {
public:
  explicit XpathcEngine(const XpathcOptions &options) : options_(options) {}

  void load(const std::string &path) override {
    store_.emplace(readXmlFile(path), path);
    if (options_.statistics || options_.primeLabels)
      store_->analysis();
  }

  void compile(const std::string &query) override {
    PassOptions passes{options_.statistics ? &*store_ : nullptr, options_.primeLabels};
    compiled_.emplace(planQuery({query}, {}, passes),
                      options_.optimizesCode ? OptLevel::O2 : OptLevel::O0);
    ResultShape shape = compiled_->manifest().shape;
    if (shape != ResultShape::Nodes && shape != ResultShape::Scalar)
      throw Error("the peers have no rows to compare these with");
    runner_.emplace(compiled_->entry(), compiled_->manifest());
  }

  void bind() override { runner_->bind(*store_); }

  void run() override {
    results_.nodes.clear();
    runner_->run(results_);
  }

  Answer answer() const override {
    Answer answer;
    CellType type = compiled_->manifest().cells[0];
    if (type == CellType::Number)
      answer.addNumber(results_.number);
    else if (type == CellType::Bool)
      answer.addBoolean(results_.number != 0);
    else if (type == CellType::String)
      answer.addString(results_.text);
    else
      addNodes(answer);
    return answer;
  }

private:
  void addNodes(Answer &answer) const {
    const NodeTable &nodes = runner_->store().nodes();
    std::vector<uint32_t> ranks = elementRanks(nodes);
    for (NodeId node : results_.nodes) {
      NodeKind kind = nodes.kind(node);
      answer.addNode(kind, ranks[node], nodes.tags.localName(nodes.tag[node]),
                     kindSet(kind) & parentKinds ? "" : nodes.stringValue(node));
    }
  }

  XpathcOptions options_;
  std::optional<Store> store_;
  std::optional<CompiledQuery> compiled_;
  std::optional<Runner> runner_;
  Results results_;
};

} // namespace

std::unique_ptr<Engine> makeXpathc(const XpathcOptions &options) {
  return std::make_unique<XpathcEngine>(options);
}

} // namespace xpathc::bench
