// xpathc, on one thread.
#include "runtime/Xml/Reader.h"
#include "tools/xpathc-bench/Engine.h"
#include "tools/xpathc-bench/XpathcQuery.h"
#include "xpathc/Engine/ObjectFile.h"

#include <optional>

namespace xpathc::bench {
namespace {

class XpathcEngine final : public Engine {
public:
  explicit XpathcEngine(const XpathcOptions &options) : options_(options) {}

  void load(const std::string &path) override {
    store_.emplace(readXmlFile(path), path);
    if (options_.statistics || options_.primeLabels)
      store_->analysis();
  }

  void compile(const std::string &query) override {
    OptLevel level = options_.optimizesCode ? OptLevel::O2 : OptLevel::O0;
    PassOptions passes{.document = options_.statistics ? &*store_ : nullptr,
                       .primeLabels = options_.primeLabels,
                       .denseJoins = suitsDenseJoins(level)};
    query_.emplace(planQuery({query}, {}, passes), level);
  }

  void bind() override { query_->bind(*store_); }
  void run() override { query_->run(); }
  Answer answer() const override { return query_->answer(); }

private:
  XpathcOptions options_;
  std::optional<Store> store_;
  std::optional<XpathcQuery> query_;
};

} // namespace

std::unique_ptr<Engine> makeXpathc(const XpathcOptions &options) {
  return std::make_unique<XpathcEngine>(options);
}

} // namespace xpathc::bench
