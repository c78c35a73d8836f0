// Balances tags, expands entities, and escapes whatever is not markup.
#include "runtime/Xml/Mender.h"

#include "runtime/Store/Node.h"
#include "runtime/Support/Utf8.h"
#include "runtime/Xml/Declaration.h"
#include "runtime/Xml/DtdCache.h"
#include "runtime/Xml/LenientLexer.h"
#include "runtime/Xml/Rules.h"

#include <algorithm>

#include <strings.h>

namespace xpathc {
namespace {

constexpr size_t npos = std::string_view::npos;
constexpr std::string_view replacementCharacter = "\xEF\xBF\xBD";

/// A name whose colons do not make it a QName has underscores for them.
std::string mendName(std::string_view name, NodeKind kind) {
  std::string mended(name);
  size_t colon = name.find(':');
  bool isReserved = kind == NodeKind::Element && name.starts_with("xmlns:");
  if (colon != npos && (isReserved || !isName(name.substr(colon + 1))))
    std::ranges::replace(mended, ':', '_');
  return mended;
}

bool isStandalone(std::string_view document) {
  try {
    return parseDeclaration(document).standalone;
  } catch (const Fault &) {
    return false;
  }
}

class Mender {
public:
  Mender(const Chunk &document, const DtdAccess &dtdAccess, ExpansionBudget &budget)
      : document_(document), dtdAccess_(dtdAccess), budget_(budget) {}

  MendedText run() &&;

private:
  enum class Context { Content, Value };

  void mendContent(std::string_view text);
  size_t readDoctype();
  void write(const LenientToken &token);
  void writeStartTag(const LenientToken &tag);
  void writeEndTag(const std::string &name);
  void closeInnermost();
  void writeComment(std::string_view content);
  void writeWithReferences(std::string_view text, Context context);
  size_t writeCharacterReference(std::string_view text);
  size_t writeEntityReference(std::string_view text, Context context);
  void expand(const Entity &entity, Context context);
  void writeEscaped(std::string_view text, Context context);
  void moveTo(std::string_view piece);
  void anchor();

  const Chunk &document_;
  const DtdAccess &dtdAccess_;
  ExpansionBudget &budget_;
  MendedText result_;
  std::string &out_ = result_.text;
  size_t position_ = 0; ///< In the document. Within an entity, that of the reference.
  bool hasSeenDoctype_ = false;
  std::vector<std::string> open_;
  StringMap<size_t> openCounts_;
  std::vector<const Entity *> activeEntities_;
};

MendedText Mender::run() && {
  out_.reserve(document_.size() + document_.size() / 4);
  mendContent(document_.text());
  while (!open_.empty())
    closeInnermost();
  return std::move(result_);
}

void Mender::mendContent(std::string_view text) {
  for (LenientLexer lexer(text); !lexer.rest().empty();) {
    moveTo(lexer.rest());
    bool isDoctype = !result_.hasElement && lexer.rest().starts_with("<!DOCTYPE");
    if (isDoctype && !std::exchange(hasSeenDoctype_, true))
      lexer.skip(readDoctype());
    else
      write(lexer.next());
  }
}

/// Returns its size, or 0 if it is damaged, which leaves it to the lexer to drop.
size_t Mender::readDoctype() {
  try {
    result_.dtd = loadDtd(document_, position_, isStandalone(document_.text()), dtdAccess_);
  } catch (const Fault &fault) {
    if (!fault.isDamage)
      throw;
  }
  return result_.dtd ? result_.dtd->size : 0;
}

void Mender::write(const LenientToken &token) {
  using enum LenientToken::Kind;
  anchor();
  switch (token.kind) {
  case Text:
    if (!open_.empty())
      writeWithReferences(token.content, Context::Content);
    break;
  case Cdata:
    if (!open_.empty())
      writeEscaped(token.content, Context::Content);
    break;
  case Comment:
    writeComment(token.content);
    break;
  case Instruction:
    out_.append("<?").append(token.name).append(" ").append(token.content).append("?>");
    break;
  case StartTag:
  case EmptyTag:
    writeStartTag(token);
    break;
  case EndTag:
    writeEndTag(mendName(token.name, NodeKind::Element));
    break;
  case Junk:
    break;
  }
}

void Mender::writeStartTag(const LenientToken &tag) {
  if (open_.size() == maxMendedDepth)
    throw Fault::fatal(position_, "elements are nested past the limit of " +
                                      std::to_string(maxMendedDepth) + " levels for --recover");
  if (!std::exchange(result_.hasElement, true) && !result_.dtd)
    result_.dtd = loadGivenDtd(dtdAccess_, position_);
  open_.push_back(mendName(tag.name, NodeKind::Element));
  ++openCounts_[open_.back()];
  out_.append("<").append(open_.back());
  for (auto [name, value] : tag.attributes) {
    moveTo(name);
    anchor();
    out_.append(" ").append(mendName(name, NodeKind::Attribute)).append("=\"");
    writeWithReferences(value, Context::Value);
    out_ += '"';
  }
  out_ += '>';
  if (tag.kind == LenientToken::Kind::EmptyTag)
    closeInnermost();
}

/// Closes the nearest open element of that name, and all within it. If there is none, the tag
/// closes an innermost element that differs only in case, or else is dropped.
void Mender::writeEndTag(const std::string &name) {
  if (openCounts_[name] > 0) {
    while (open_.back() != name)
      closeInnermost();
    closeInnermost();
  } else if (!open_.empty() && strcasecmp(open_.back().c_str(), name.c_str()) == 0) {
    closeInnermost();
  }
}

void Mender::closeInnermost() {
  out_.append("</").append(open_.back()).append(">");
  --openCounts_[open_.back()];
  open_.pop_back();
}

/// Parts hyphens that XML does not allow, so that the comment can be printed as XML again.
void Mender::writeComment(std::string_view content) {
  out_ += "<!--";
  for (size_t index = 0; index < content.size(); ++index) {
    out_ += content[index];
    if (content[index] == '-' && (index + 1 == content.size() || content[index + 1] == '-'))
      out_ += ' ';
  }
  out_ += "-->";
}

/// A '&' that starts no known reference stands for itself.
void Mender::writeWithReferences(std::string_view text, Context context) {
  for (size_t stop = text.find('&'); stop != npos; stop = text.find('&')) {
    writeEscaped(text.substr(0, stop), context);
    text.remove_prefix(stop);
    moveTo(text);
    anchor();
    size_t size = text.starts_with("&#") ? writeCharacterReference(text)
                                         : writeEntityReference(text, context);
    if (size == 0)
      out_ += "&amp;";
    text.remove_prefix(std::max<size_t>(size, 1));
  }
  writeEscaped(text, context);
}

/// Returns the size of the reference, or 0 if it is none.
size_t Mender::writeCharacterReference(std::string_view text) {
  std::optional<CharacterReference> reference = matchCharacterReference(text);
  if (!reference)
    return 0;
  out_ +=
      isXmlCharacter(reference->character) ? text.substr(0, reference->size) : replacementCharacter;
  return reference->size;
}

/// Returns the size of the reference, or 0 if it cannot be followed.
size_t Mender::writeEntityReference(std::string_view text, Context context) {
  std::string_view name = text.substr(1, measureName(text.substr(1)));
  std::string_view reference = text.substr(0, name.size() + 2);
  if (!reference.ends_with(';'))
    return 0;
  if (predefinedCharacter(name)) {
    out_ += reference;
    return reference.size();
  }
  const Entity *entity = result_.dtd ? result_.dtd->findEntity(name) : nullptr;
  if (!entity || std::ranges::find(activeEntities_, entity) != activeEntities_.end())
    return 0;
  expand(*entity, context);
  return reference.size();
}

void Mender::expand(const Entity &entity, Context context) {
  if (entity.kind == Entity::Kind::External)
    throw externalEntityFault(entity.name, position_);
  if (activeEntities_.size() == maxEntityDepth)
    throw entityDepthFault(position_);
  budget_.charge(entity.replacement.size(), position_);
  activeEntities_.push_back(&entity);
  if (context == Context::Content)
    mendContent(entity.replacement.text());
  else
    writeWithReferences(entity.replacement.text(), context);
  activeEntities_.pop_back();
}

void Mender::writeEscaped(std::string_view text, Context context) {
  // An entity can close every element.
  if (open_.empty())
    return;
  for (char byte : text) {
    if (byte == '<')
      out_ += "&lt;";
    else if (byte == '&')
      out_ += "&amp;";
    else if (context == Context::Value && byte == '"')
      out_ += "&quot;";
    else if (context == Context::Value && isSpace(byte))
      out_ += ' ';
    else if (isSpace(byte) && out_.back() == '>') // RapidXML drops text that is all blank.
      out_.append("&#").append(std::to_string(byte)).append(";");
    else
      out_ += byte;
  }
}

void Mender::moveTo(std::string_view piece) {
  if (activeEntities_.empty())
    position_ = piece.data() - document_.text().data();
}

void Mender::anchor() {
  std::vector<MendedText::Anchor> &anchors = result_.anchors;
  if (anchors.empty() || anchors.back().origin != position_)
    anchors.push_back({out_.size(), position_});
}

} // namespace

ExpansionBudget::ExpansionBudget(size_t inputSize)
    : left_(std::min(expansionAllowance + expansionRatio * inputSize, maxExpansionOfChunk)) {}

void ExpansionBudget::charge(size_t size, size_t position) {
  if (size > left_)
    throw expansionFault(position);
  left_ -= size;
}

size_t MendedText::originOf(size_t offset) const {
  return std::prev(std::ranges::upper_bound(anchors, offset, {}, &Anchor::offset))->origin;
}

std::string mendCharacters(std::string_view text) {
  std::string allowed;
  for (size_t bad = findBadCharacter(text); bad != npos; bad = findBadCharacter(text)) {
    allowed.append(text.substr(0, bad)).append(replacementCharacter);
    decodeCharacter(text, bad);
    text.remove_prefix(bad);
  }
  allowed += text;
  std::string mended;
  appendWithNormalLineEnds(allowed, mended);
  return mended;
}

MendedText mendMarkup(const Chunk &document, const DtdAccess &dtdAccess, ExpansionBudget &budget) {
  return Mender(document, dtdAccess, budget).run();
}

} // namespace xpathc
