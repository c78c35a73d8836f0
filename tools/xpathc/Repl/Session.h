// The documents and settings of a REPL, and what it can do with them.
#pragma once

#include "tools/xpathc/CompilerOptions.h"

namespace xpathc::tool {

enum class CodeView : uint8_t { Ir, Llvm, Assembly };

/// Its functions throw Error.
struct Session {
  /// Takes these in place of the documents, unless none of them loads.
  ExitStatus load(const std::vector<std::string> &names);

  ExitStatus query(const std::string &text);
  ExitStatus outline();

  /// An empty text stands for the last query.
  ExitStatus explain(const std::string &text, CodeView view);

  CompilerOptions compiler;
  DriverOptions driver = defaultDriverOptions();
  std::vector<std::unique_ptr<Store>> documents;
  bool isInteractive = false;
  uint64_t shownResults = 0; ///< 0 for all.

private:
  LoweredQuery plan(const std::string &text);
  OptLevel level() const { return compiler.level.value_or(optLevelFor(bytes_)); }
  void requireDocuments() const;
  void printResults(Runner &runner, const Manifest &manifest) const;
  ExitStatus runStoppably(const std::function<void()> &work) const;

  uint64_t bytes_ = 0;
  bool areStored_ = false;
  std::string lastQuery_;
};

} // namespace xpathc::tool
