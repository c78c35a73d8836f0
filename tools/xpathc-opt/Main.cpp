// xpathc-opt: reads IR, runs passes on it, and prints it.
#include "runtime/Input/ByteSource.h"
#include "runtime/Store/Store.h"
#include "runtime/Xml/Reader.h"
#include "xpathc/Error.h"
#include "xpathc/IR/Text.h"
#include "xpathc/Transforms/Passes.h"

#include <CLI/CLI.hpp>

using namespace xpathc;

namespace {

struct Options {
  std::string input = "-";
  std::vector<std::string> passes;
  std::string document;
  std::string strategy{strategyNames[0]};
};

std::string listPasses() {
  std::string list = "Passes, in the order in which `all` runs them:\n";
  for (const Pass &pass : pipeline())
    list.append("  ").append(pass.name).append(20 - pass.name.size(), ' ').append(pass.summary) +=
        '\n';
  return list;
}

void runNamedPass(const std::string &name, ir::Plan &plan, const PassOptions &options) {
  auto pass = std::ranges::find(pipeline(), name, &Pass::name);
  if (name == "all")
    optimize(plan, options);
  else if (pass != pipeline().end())
    runPass(*pass, plan, options);
  else
    throw Error("there is no pass '" + name + "'", "xpathc-opt --help lists them");
}

void run(const Options &options) {
  ir::Plan plan = ir::parse(readAll(*openFile(options.input)), displayName(options.input));
  std::optional<Store> store;
  if (!options.document.empty())
    store.emplace(readXmlFile(options.document), options.document);
  const auto *strategy = std::ranges::find(strategyNames, options.strategy);
  if (strategy == std::end(strategyNames))
    throw Error("there is no strategy '" + options.strategy + "'");
  PassOptions passes{.document = store ? &*store : nullptr,
                     .strategy = static_cast<Strategy>(strategy - strategyNames),
                     .denseJoins = true};
  for (const std::string &name : options.passes)
    runNamedPass(name, plan, passes);
  if (!(std::cout << print(plan) << std::flush))
    throw Error("cannot write the output");
}

} // namespace

int main(int argc, char **argv) try {
  Options options;
  CLI::App app("Read xpathc's IR, run passes on it, and print it.", "xpathc-opt");
  app.add_option("FILE", options.input, "The IR (default: standard input)");
  app.add_option("--passes", options.passes, "The passes to run, or `all`")
      ->type_name("A,B")
      ->delimiter(',')
      ->allow_extra_args(false);
  app.add_option("--document", options.document, "Optimize for this XML file alone")
      ->type_name("FILE");
  app.add_option("--strategy", options.strategy, "How to join (default: nested)")
      ->type_name("NAME");
  app.footer(listPasses());
  try {
    app.parse(argc, argv);
  } catch (const CLI::ParseError &error) {
    return app.exit(error) == 0 ? 0 : 2;
  }
  run(options);
  return 0;
} catch (const Error &error) {
  std::cerr << error.report();
  return 2;
} catch (const std::exception &error) {
  std::cerr << "xpathc-opt: error: " << error.what() << '\n';
  return 2;
}
