// Declares the input and output options.
#include "runtime/Driver/CommonOptions.h"

#include <cstdlib>

#include <sched.h>
#include <unistd.h>

namespace xpathc {
namespace {

constexpr unsigned mostThreads = 4096;

std::string_view environment(const char *name) {
  const char *value = std::getenv(name);
  return value ? value : "";
}

bool wantsColour() {
  return isatty(STDOUT_FILENO) && environment("NO_COLOR").empty() && environment("TERM") != "dumb";
}

} // namespace

DriverOptions defaultDriverOptions() {
  DriverOptions options;
  cpu_set_t cores;
  options.threads = sched_getaffinity(0, sizeof cores, &cores) == 0 ? CPU_COUNT(&cores) : 1;
  options.printing.colour = wantsColour();
  return options;
}

void addVariableOption(OptionParser &parser, DriverOptions &options) {
  parser.binding(
      "--var", "NAME=VALUE", "Bind $NAME to a string",
      [&](const std::string &name, const std::string &value) { options.variables[name] = value; });
}

void addInputOptions(OptionParser &parser, DriverOptions &options) {
  ReadOptions &reading = options.reading;
  parser.group("Input");
  parser.value("--encoding", "NAME", "Read in this encoding, whatever the document says",
               reading.encoding);
  parser.value("--dtd", "FILE", "Read this external DTD", reading.dtd);
  parser.flag("--strict", "Refuse the slips that otherwise get a warning", reading.strict);
  parser.flag("--recover", "Read what can be read of a damaged document", reading.recover);
  parser.number("--threads", "How many threads to use (default: all cores)", 1, mostThreads,
                [&](uint64_t count) { options.threads = count; });
}

void addColourOption(OptionParser &parser, DriverOptions &options) {
  parser.choice("--color,--colour", "When to use colour (default: on a terminal)",
                options.printing.colour,
                {{"auto", wantsColour()}, {"always", true}, {"never", false}});
}

void addFormatOption(OptionParser &parser, DriverOptions &options) {
  parser.choice("--format", "How to print results (default: xml)", options.printing.format,
                {{"xml", Format::Xml},
                 {"text", Format::Text},
                 {"path", Format::Path},
                 {"json", Format::Json},
                 {"jsonl", Format::JsonLines},
                 {"csv", Format::Csv},
                 {"tsv", Format::Tsv},
                 {"none", Format::None}});
}

void addStreamOption(OptionParser &parser, DriverOptions &options) {
  parser.flag("--stream", "Work record by record, in bounded memory", options.stream);
}

void addPrintOptions(OptionParser &parser, DriverOptions &options) {
  PrintOptions &printing = options.printing;
  parser.group("Output");
  addFormatOption(parser, options);
  parser.flag("-H,--with-filename", "Print each result's file", printing.withFile);
  parser.flag("-n,--line-number", "Print each result's line", printing.withLine);
  parser.flag("-0,--null", "End each result with NUL, and not a newline",
              [&] { printing.terminator = '\0'; });
  parser.flag("--no-header", "Leave out the header of csv and tsv", printing.header, false);
  parser.flag("--raw-cells", "Do not guard cells that look like formulas", printing.rawCells);
  addColourOption(parser, options);
}

void addOutputOptions(OptionParser &parser, DriverOptions &options) {
  addPrintOptions(parser, options);
  parser.flag("-c,--count", "Print the number of nodes or rows in each document", options.count);
  parser.number("--limit", "Stop after N results in all", 0, INT64_MAX,
                [&](uint64_t count) { options.limit = count; });
  parser.flag("-q,--quiet", "Print nothing, and stop at the first result", options.quiet);
  parser.number("--repeat", "Run N times, and print the results once", 1, UINT32_MAX,
                [&](uint64_t count) { options.repeat = count; });
  parser.flag("--timing", "End stderr with the times, as JSON", options.timing);
}

std::vector<std::string> inputsFrom(std::vector<std::string> operands) {
  if (operands.empty() && isatty(STDIN_FILENO))
    throw Error("there is no input", "name a file or a folder, or - to read from the terminal");
  if (operands.empty())
    operands.emplace_back("-");
  return operands;
}

} // namespace xpathc
