// Scans comments, CDATA sections, processing instructions, and all that is outside the root.
#include "runtime/Xml/Scanner.h"

#include "runtime/Xml/Declaration.h"
#include "runtime/Xml/DtdCache.h"

namespace xpathc {
namespace {

constexpr size_t npos = std::string_view::npos;

} // namespace

// document ::= XMLDecl? Misc* (doctypedecl Misc*)? element Misc*
size_t Scanner::scanDocumentPart(bool isFirst) {
  size_t cursor = 0;
  if (isFirst) {
    Declaration declaration = parseDeclaration(chunk_.textAndLookahead());
    state_.prolog.standalone = declaration.standalone;
    cursor = declaration.size;
  }
  while (true) {
    if (builder_.depth() > 0) {
      bool rootIsHere = builder_.depth() == builder_.height();
      floor_ = rootIsHere ? 1 : 0;
      cursor = scanContent(cursor);
      if (builder_.depth() > 0)
        return cursor;
    }
    cursor = skipSpace(cursor);
    if (cursor == size_)
      return cursor;
    cursor = scanOutsideRoot(cursor);
    if (cursor == stopped)
      return stopPosition_;
  }
}

size_t Scanner::scanOutsideRoot(size_t start) {
  std::string_view text = rest(start);
  Prolog &prolog = state_.prolog;
  if (text.starts_with("<?"))
    return scanInstruction(start);
  if (text.starts_with("<!--"))
    return scanComment(start);
  if (text.starts_with("<!DOCTYPE"))
    return scanDoctype(start);
  if (text.starts_with("</"))
    fail(start, "this end tag has no start tag");
  if (!text.starts_with('<') || text.starts_with("<!"))
    fail(start, prolog.isComplete
                    ? "only comments and processing instructions may follow the root element"
                    : "expected the root element");
  if (prolog.isComplete)
    fail(start, "a document has only one root element");
  if (!prolog.dtd)
    prolog.dtd = loadGivenDtd(prolog.dtdAccess, start);
  prolog.isComplete = true;
  return scanStartTag(start);
}

size_t Scanner::scanDoctype(size_t start) {
  Prolog &prolog = state_.prolog;
  if (prolog.isComplete || prolog.dtd)
    fail(start, "a document has only one DOCTYPE, and it comes before the root element");
  prolog.dtd = loadDtd(chunk_, start, prolog.standalone, prolog.dtdAccess);
  return prolog.dtd ? start + prolog.dtd->size : stopInside("DOCTYPE", start);
}

// Comment ::= '<!--' ((Char - '-') | ('-' (Char - '-')))* '-->'
size_t Scanner::scanComment(size_t start) {
  size_t content = start + std::string_view("<!--").size();
  size_t end = chunk_.text().find("--", content);
  if (end == npos || end + 2 == size_)
    return stopInside("comment", start);
  if (text_[end + 2] != '>')
    fail(end, "'--' is not allowed in a comment");
  builder_.addComment(withNormalLineEnds(content, end), start);
  return end + 3;
}

// CDSect ::= '<![CDATA[' (Char* - (Char* ']]>' Char*)) ']]>'
size_t Scanner::scanCdata(size_t start) {
  size_t content = start + std::string_view("<![CDATA[").size();
  size_t end = chunk_.text().find("]]>", content);
  if (end == npos)
    return stopInside("CDATA section", start);
  builder_.addText(withNormalLineEnds(content, end), start);
  return end + 3;
}

// PI ::= '<?' PITarget (S (Char* - (Char* '?>' Char*)))? '?>'
size_t Scanner::scanInstruction(size_t start) {
  size_t targetEnd = index_.nameEnds.next(start + 2);
  std::string_view spelling = slice(start + 2, targetEnd);
  NameRef target = builder_.names().intern(NodeKind::Instruction, spelling, start + 2);
  if (spelling == "xml")
    fail(start, "the XML declaration must be at the very start of the document");
  if (isReservedTarget(spelling))
    throw Fault{start + 2, "the target " + quote(spelling) + " is reserved"};
  if (!isSpace(text_[targetEnd]) && !rest(targetEnd).starts_with("?>"))
    fail(targetEnd, "expected a space or '?>' after the target of a processing instruction");
  size_t content = skipSpace(targetEnd);
  size_t end = chunk_.text().find("?>", content);
  if (end == npos)
    return stopInside("processing instruction", start);
  builder_.addInstruction(target, withNormalLineEnds(content, end), start);
  return end + 2;
}

size_t Scanner::stopInside(const char *construct, size_t start) {
  if (chunk_.isLast())
    throw Fault{start, "this " + std::string(construct) + " is never closed"};
  return stopAt(start);
}

std::string_view Scanner::withNormalLineEnds(size_t start, size_t end) {
  std::string_view text = slice(start, end);
  if (inEntity_ || text.find('\r') == npos)
    return text;
  state_.scratch.clear();
  appendWithNormalLineEnds(text, state_.scratch);
  return state_.scratch;
}

} // namespace xpathc
