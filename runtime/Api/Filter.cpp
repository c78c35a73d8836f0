// Runs a Filter. The constructor that compiles one is in lib/Engine.
#include "xpathc/Filter.h"

#include "runtime/Api/CheckIndex.h"
#include "runtime/Api/DocumentState.h"
#include "runtime/Api/FilterState.h"
#include "runtime/Api/Loading.h"
#include "runtime/Api/ResultTable.h"

namespace xpathc {
namespace {

using detail::DocumentState;
using filter::FilterRunner;

std::vector<Filter::Count> countAll(FilterRunner &runner) {
  std::vector<Filter::Count> counts;
  counts.reserve(runner.candidates().size());
  for (uint32_t query : runner.candidates())
    if (uint64_t count = runner.count(query))
      counts.push_back({query, count});
  return counts;
}

std::vector<Filter::Count> countInXml(const detail::FilterState &filter,
                                      std::unique_ptr<ByteSource> source, const std::string &path,
                                      ReadOptions reading) {
  reading.projection = filter.program().common.projection;
  return filter.withRunner(false, [&](FilterRunner &runner) {
    std::unique_ptr<Store> store = runner.read(std::move(source), path, reading);
    return countAll(runner);
  });
}

} // namespace

size_t Filter::size() const { return state_->program().queries.size(); }

Query::Shape Filter::shape(size_t query) const {
  detail::checkIndex("query", query, size());
  return detail::publicShape(state_->program().manifestOf(query));
}

bool Filter::isSingle(size_t query, size_t column) const {
  detail::checkIndex("query", query, size());
  return detail::isSingle(state_->program().manifestOf(query), column);
}

std::vector<Filter::Match> Filter::run(const Document &document) const {
  return state_->withRunner(true, [&](FilterRunner &runner) {
    runner.match(DocumentState::of(document)->store());
    std::vector<Match> matches;
    for (uint32_t query : runner.candidates()) {
      auto results = std::make_shared<detail::ResultTable>(state_->program().manifestOf(query),
                                                           DocumentState::of(document));
      runner.run(query, *results);
      if (results->rowCount() > 0)
        matches.push_back({query, Rows(std::move(results))});
    }
    return matches;
  });
}

std::vector<Filter::Count> Filter::count(const Document &document) const {
  return state_->withRunner(false, [&](FilterRunner &runner) {
    runner.match(DocumentState::of(document)->store());
    return countAll(runner);
  });
}

std::vector<Filter::Count> Filter::countInText(std::string_view xml,
                                               const LoadOptions &options) const {
  ReadOptions reading = detail::readOptions(options);
  reading.readsLocalDtd = false;
  return countInXml(*state_, openMemory(xml), detail::nameOfText, reading);
}

std::vector<Filter::Count> Filter::countInFile(const std::string &path,
                                               const LoadOptions &options) const {
  Inputs inputs({&path, 1});
  detail::expectOneDocument(inputs, path);
  if (std::unique_ptr<ByteSource> source = inputs.openXml(0))
    return countInXml(*state_, std::move(source), inputs.pathOf(0), detail::readOptions(options));
  return count(detail::loadDocument(inputs, 0, options));
}

} // namespace xpathc
