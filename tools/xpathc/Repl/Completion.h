// What the word before the cursor could become.
#pragma once

#include "tools/xpathc/Repl/LineEditor.h"
#include "tools/xpathc/Repl/Session.h"

namespace xpathc::tool {

Completions complete(const Session &session, const std::string &line);

} // namespace xpathc::tool
