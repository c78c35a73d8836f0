// What the command line asks for.
#pragma once

#include "runtime/Output/Printer.h"
#include "xpathc/Engine/Compiler.h"

namespace xpathc::tool {

/// As in grep.
enum ExitStatus : int { Found = 0, NotFound = 1, Failed = 2 };

enum class Command : uint8_t { Query, Explain };

enum class Stage : uint8_t { Ast, Lowered, Ir, Llvm, Assembly };

struct Options {
  Command command = Command::Query;
  QueryText query;
  std::vector<std::string> inputs;

  LoweringOptions lowering;
  std::map<std::string, std::string> variables;

  std::optional<OptLevel> level;
  std::optional<bool> statistics;
  std::optional<Strategy> strategy; ///< None to choose by cost.
  bool primeLabels = true;
  bool cache = true;
  unsigned threads = 1;

  Format format = Format::Xml;
  bool count = false;
  unsigned repeat = 1;
  bool timing = false;

  Stage stage = Stage::Ir;
  bool analyzes = false;
  bool drawsDot = false;
};

/// Returns nothing if it has printed help or the version. Throws Error.
std::optional<Options> parseCommandLine(std::vector<std::string> arguments);

/// The bytes of XML that the query will run over, counting each run. Pipes count for nothing.
uint64_t estimateWork(const Options &options);

ExitStatus runQuery(const Options &options);
ExitStatus runExplain(const Options &options);

} // namespace xpathc::tool
