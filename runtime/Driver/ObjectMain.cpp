// The `main` of a program from `xpathc compile --main`.
#include "runtime/Driver/CommonOptions.h"
#include "runtime/Kernels/ObjectQuery.h"

#include <unistd.h>

namespace xpathc {
namespace {

class ObjectSource : public QuerySource {
public:
  /// `forBatches` is the same query, unless that has an Aggregate.
  ObjectSource(const xpathc_query &query, const xpathc_query &forBatches)
      : entry_(query.entry), manifest_(manifestOf(query)), forBatches_(forBatches) {}

  const Manifest &description() const override { return manifest_; }
  Program compile(const Store *) override { return {entry_, &manifest_}; }

  Program compileForBatches() override {
    batchManifest_ = manifestOf(forBatches_);
    return {forBatches_.entry, &batchManifest_};
  }

private:
  Entry entry_;
  Manifest manifest_;
  const xpathc_query &forBatches_;
  Manifest batchManifest_;
};

const xpathc_query *codeForBatches(const xpathc_query *query,
                                   std::span<const xpathc_query *const> queries) {
  std::string name = query->name + std::string(batchesSuffix);
  for (const xpathc_query *other : queries)
    if (other->name == name)
      return other;
  return query;
}

ExitStatus runProgram(const std::string &program, const std::vector<std::string> &arguments,
                      std::span<const xpathc_query *const> queries) {
  DriverOptions options = defaultDriverOptions();
  OptionParser parser(program);
  parser.group("The query");
  OptionParser::Choices<const xpathc_query *> choices;
  for (const xpathc_query *query : queries)
    if (!std::string_view(query->name).ends_with(batchesSuffix))
      choices.emplace_back(query->name, query);
  const xpathc_query *chosen = choices.size() == 1 ? queries[0] : nullptr;
  parser.choice("--query", "Which query to run", chosen, choices);
  addVariableOption(parser, options);
  addInputOptions(parser, options);
  addStreamOption(parser, options);
  addOutputOptions(parser, options);

  std::vector<std::string> operands = parser.parse(arguments);
  if (parser.wantsHelp()) {
    Writer out(STDOUT_FILENO);
    out.put("usage: " + program + " [options] [INPUT...]\n" + parser.describeOptions());
    out.flush();
    return Found;
  }
  if (!chosen)
    throw Error("this program has several queries", "choose one with --query; --help lists them");
  Inputs inputs(inputsFrom(std::move(operands)));
  ObjectSource source(*chosen, *codeForBatches(chosen, queries));
  return driveQuery(source, inputs, options);
}

} // namespace

extern "C" int xpathc_main(int argc, char **argv, const xpathc_query *const *queries,
                           uint64_t count) {
  return reportFailures(
      [&] { return runProgram(argv[0], {argv + 1, argv + argc}, {queries, count}); });
}

} // namespace xpathc
