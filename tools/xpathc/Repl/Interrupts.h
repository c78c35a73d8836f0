// Lets Ctrl-C stop a query, and not the program.
#pragma once

#include "runtime/Driver/QueryDriver.h"

namespace xpathc::tool {

/// From now on Ctrl-C only breaks off system calls, and is remembered.
void catchInterrupts();
bool wasInterrupted();
void forgetInterrupt();

/// Generated loops check no flag, so `work` runs in a child process that shares our memory until it
/// writes to it, and Ctrl-C ends that. Nothing that it changes comes back. What it throws is
/// reported there. This process must have no other threads.
ExitStatus runInterruptibly(const std::function<ExitStatus()> &work);

} // namespace xpathc::tool
