// The header, and the names, by which C knows compiled queries.
#pragma once

#include "xpathc/IR/Op.h"

namespace xpathc::tool {

/// `dir/long-books.o` gives `long_books_query`. Throws Error.
std::string symbolForFile(const std::string &path);

/// Whether both C and C++ leave this name to a program.
bool canBeSymbol(const std::string &name);

std::string declareQuery(const std::string &symbol, const std::string &text, const ir::Plan &plan);
std::string makeHeader(const std::string &declarations);

/// Throws Error if a file is there that `makeHeader` did not make.
void checkHeaderIsReplaceable(const std::string &path);

} // namespace xpathc::tool
