// How a program ends.
#pragma once

#include <functional>

namespace xpathc {

/// As in grep.
enum ExitStatus : int { Found = 0, NotFound = 1, Failed = 2 };

/// Runs a program's body, and turns what it throws into a message and a status.
ExitStatus reportFailures(const std::function<ExitStatus()> &body);

} // namespace xpathc
