// Runs one query on the inputs of a command line, and prints its results.
#pragma once

#include "runtime/Driver/ExitStatus.h"
#include "runtime/Driver/Inputs.h"
#include "runtime/Output/Printer.h"

namespace xpathc {

struct DriverOptions {
  ReadOptions reading{.readsLocalDtd = true};
  PrintOptions printing;
  std::map<std::string, std::string> variables;

  unsigned threads = 1;
  uint64_t limit = UINT64_MAX;
  bool count = false;
  bool quiet = false;
  unsigned repeat = 1;
  bool timing = false;
  bool stream = false;
};

struct Program {
  Entry entry = nullptr;
  const Manifest *manifest = nullptr;
};

/// Where the code comes from: the JIT, or an object file.
class QuerySource {
public:
  virtual ~QuerySource() = default;

  /// What the query gives and reads. It is known before there is any code.
  virtual const Manifest &description() const = 0;

  /// Whether there is to be code for each document, with its statistics.
  virtual bool specializes() const { return false; }

  /// `document` is given if it specializes. The code lasts until the next call.
  virtual Program compile(const Store *document) = 0;

  /// The code for each batch of a streamed document.
  virtual Program compileForBatches() = 0;
};

ExitStatus driveQuery(QuerySource &source, Inputs &inputs, const DriverOptions &options);

} // namespace xpathc
