// Runs a compiled filter on the inputs of a command line, and prints a report.
#pragma once

#include "runtime/Driver/QueryDriver.h"
#include "runtime/Filter/FilterRunner.h"
#include "tools/xpathc/QueryList.h"

namespace xpathc::tool {

enum class Report : uint8_t { Results, Totals, Matching, Nothing };

ExitStatus driveFilter(const filter::FilterProgram &program, std::span<const ListedQuery> queries,
                       Inputs &inputs, const DriverOptions &options, filter::Engine engine,
                       Report report);

} // namespace xpathc::tool
