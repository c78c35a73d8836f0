// Checks a query's text, locates its tokens and enforces the limits.
#include "lib/Syntax/Source.h"

#include "runtime/Support/Utf8.h"
#include "xpathc/Error.h"

namespace xpathc::syntax {
namespace {

/// Some editors start a query file with one.
constexpr std::string_view byteOrderMark = "\xEF\xBB\xBF";

} // namespace

Source::Source(const QueryText &query) : query_(query) {
  if (text().size() > UINT32_MAX)
    failAtOffset(0, "the query is longer than the limit of 4 GiB", {});
  if (size_t invalid = findInvalidUtf8(text()); invalid != std::string_view::npos)
    failAtOffset(invalid, "the query is not valid UTF-8", "convert it, for example with iconv");

  tokens_ = tokenize(text().substr(text().starts_with(byteOrderMark) ? byteOrderMark.size() : 0));
  firstUncounted_ = begin();
  if (begin() == end())
    fail(end(), "the query is empty", "to select the root element, write /*");
}

ast::SourceRange Source::range(const Token *first, const Token *last) const {
  const Token *back = last - 1;
  return {offsetOf(first), static_cast<uint32_t>(offsetOf(back) + back->text.size())};
}

std::string Source::describePlace(const Token *at) const {
  Place place = Place::inText(query_.file, text(), offsetOf(at));
  std::string column = "column " + std::to_string(place.column);
  bool isOneLine = text().find_first_of("\r\n") >= offsetOf(end());
  return isOneLine ? column : "line " + std::to_string(place.line) + ", " + column;
}

void Source::fail(const Token *at, std::string cause, std::string advice) const {
  failAtOffset(offsetOf(at), std::move(cause), std::move(advice));
}

void Source::failAtOffset(size_t offset, std::string cause, std::string advice) const {
  throw Error(Place::inText(query_.file, text(), offset), std::move(cause), std::move(advice));
}

void Source::enterExpression(const Token *at) {
  if (openExpressions_ > maxQueryDepth)
    fail(at, "the query nests deeper than the limit of " + std::to_string(maxQueryDepth));
  ++openExpressions_;
}

void Source::countTerm(const Token *at) {
  if (at < firstUncounted_)
    return;
  firstUncounted_ = at + 1;
  if (++terms_ > maxQueryTerms)
    fail(at,
         "the query has more steps and operands than the limit of " + std::to_string(maxQueryTerms),
         "split it into several queries");
}

} // namespace xpathc::syntax
