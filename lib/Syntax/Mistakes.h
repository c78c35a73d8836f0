// Explains why a query does not parse. What is known from other languages is refused by name.
#pragma once

#include "lib/Syntax/Source.h"

#include <string_view>

namespace xpathc::syntax {

/// Fails if the operand at `at` is foreign syntax, such as `element()` or `some $x`. The grammar
/// would take its first word for a name and stop later, at a token that explains nothing.
void refuseForeignOperand(const Source &source, const Token *at);

/// Fails if the name test at `at` is in truth the name of a call.
void refuseCallAsStep(const Source &source, const Token *at);

/// Fails if a predicate follows the `.` or `..` before `at`.
void refusePredicateOnDots(const Source &source, const Token *at);

[[noreturn]] void failUnknownAxis(const Source &source, const Token *at);

/// `expected`, such as "a step", had to start at `at`.
[[noreturn]] void failMissing(const Source &source, const Token *at, std::string_view expected);

/// An operand ended before `at`, and neither an operator nor `expected` follows it.
[[noreturn]] void failUnfinished(const Source &source, const Token *at, std::string_view expected);

} // namespace xpathc::syntax
