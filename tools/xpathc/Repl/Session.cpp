// Loads, compiles and runs for the REPL.
#include "tools/xpathc/Repl/Session.h"

#include "runtime/Driver/DocumentQueue.h"
#include "runtime/Kernels/NamespaceHints.h"
#include "runtime/Output/Outline.h"
#include "runtime/Support/Stopwatch.h"
#include "tools/xpathc/Command.h"
#include "tools/xpathc/Repl/Interrupts.h"
#include "tools/xpathc/Repl/Preview.h"
#include "xpathc/Engine/CodeCache.h"
#include "xpathc/Engine/ObjectFile.h"
#include "xpathc/IR/Text.h"

#include <algorithm>

#include <unistd.h>

namespace xpathc::tool {

ExitStatus Session::load(const std::vector<std::string> &names) {
  if (std::ranges::count(names, "-"))
    throw Error("a document cannot come from standard input, since the queries do");
  Inputs inputs(names);
  std::vector<std::unique_ptr<Store>> loaded(inputs.count());
  Writer out(STDOUT_FILENO);
  DocumentQueue batch(inputs, out, driver.threads, driver.threads);
  bool isClean = batch.run([&](Task &task) {
    loaded[task.number()] = task.load(driver.reading);
    if (wasInterrupted())
      batch.stop();
  });
  std::erase(loaded, nullptr);
  if (loaded.empty() || wasInterrupted())
    return Failed;
  documents = std::move(loaded);
  bytes_ = inputs.bytes();
  areStored_ = inputs.areAllIndexes();
  return isClean ? Found : Failed;
}

ExitStatus Session::query(const std::string &text) {
  Stopwatch preparing;
  LoweredQuery planned = plan(text);
  requireDocuments();
  std::optional<CodeCache> cache = compiler.openCache();
  CompiledQuery code(planned, level(), cache ? &*cache : nullptr);

  // The indexes that binding builds are made in this process, so that later queries have them.
  Runner runner(code.entry(), code.manifest());
  for (const std::unique_ptr<Store> &document : documents)
    runner.bind(*document);
  double preparedMs = preparing.milliseconds();

  return runStoppably([&] {
    Stopwatch running;
    printResults(runner, code.manifest());
    if (driver.timing)
      std::fprintf(stderr, "prepared in %.1f ms, run and printed in %.3f ms\n", preparedMs,
                   running.milliseconds());
  });
}

ExitStatus Session::outline() {
  requireDocuments();
  return runStoppably([&] {
    Outline outline;
    for (const std::unique_ptr<Store> &document : documents)
      outline.add(document->nodes());
    Writer out(STDOUT_FILENO);
    outline.print(out, {.colour = driver.printing.colour});
    out.flush();
  });
}

ExitStatus Session::explain(const std::string &text, CodeView view) {
  if (text.empty() && lastQuery_.empty())
    throw Error("there is no query yet", "give one, as in :explain //title");
  LoweredQuery planned = plan(text.empty() ? lastQuery_ : text);
  if (view == CodeView::Ir)
    return printText(print(planned.plan));
  return printText(
      listCode(planned, level(), view == CodeView::Llvm ? Artifact::Llvm : Artifact::Assembly));
}

LoweredQuery Session::plan(const std::string &text) {
  compiler.declareVariables(driver);
  bool specializes = documents.size() == 1 && compiler.statistics.value_or(true);
  PassOptions passes{.document = specializes ? documents[0].get() : nullptr,
                     .primeLabels = compiler.primeLabels,
                     .valueIndex = areStored_,
                     .denseJoins = suitsDenseJoins(level())};
  LoweredQuery planned = planQuery({text}, compiler.lowering, passes, compiler.strategy);
  lastQuery_ = text;
  return planned;
}

void Session::requireDocuments() const {
  if (documents.empty())
    throw Error("no document is loaded", "load one with :load FILE");
}

void Session::printResults(Runner &runner, const Manifest &manifest) const {
  PrintOptions printing = driver.printing;
  printing.withFile = documents.size() > 1;
  Preview preview(manifest, printing, shownResults);
  std::vector<Cell> variables = stringVariables(manifest, driver.variables);
  for (const std::unique_ptr<Store> &document : documents) {
    runner.bind(*document);
    preview.add(runner, variables);
  }
  preview.finish();
  if (preview.count() > 0 || manifest.shape == ResultShape::Scalar)
    return;
  if (isInteractive)
    std::fputs("no results\n", stderr);
  for (const Error &hint :
       namespaceHints(manifest.names, documents[0]->names(), documents[0]->name()))
    std::fputs(hint.report("warning").c_str(), stderr);
}

ExitStatus Session::runStoppably(const std::function<void()> &work) const {
  auto body = [&] {
    work();
    return Found;
  };
  return isInteractive ? runInterruptibly(body) : body();
}

} // namespace xpathc::tool
