// The options that the tool shares with the programs that it compiles.
#pragma once

#include "runtime/Driver/OptionParser.h"
#include "runtime/Driver/QueryDriver.h"

namespace xpathc {

/// All cores, and colour if standard output is a terminal.
DriverOptions defaultDriverOptions();

void addVariableOption(OptionParser &parser, DriverOptions &options);
void addInputOptions(OptionParser &parser, DriverOptions &options);
void addColourOption(OptionParser &parser, DriverOptions &options);
void addFormatOption(OptionParser &parser, DriverOptions &options);
void addStreamOption(OptionParser &parser, DriverOptions &options);
void addPrintOptions(OptionParser &parser, DriverOptions &options);

/// Those for printing, and those for counting, stopping and timing.
void addOutputOptions(OptionParser &parser, DriverOptions &options);

/// No operands mean standard input, unless that is a terminal. Throws Error.
std::vector<std::string> inputsFrom(std::vector<std::string> operands);

} // namespace xpathc
