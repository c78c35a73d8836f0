// Reads the DOCTYPE and its internal subset with Expat.
#include "runtime/Xml/Dtd.h"

#include "runtime/Xml/Fault.h"

#include <exception>
#include <memory>

#include <expat.h>

namespace xpathc {
namespace {

/// Expat may compare each attribute of an element with all those declared before it.
constexpr size_t maxDeclaredAttributes = 10'000;

/// Older releases of Expat follow references between entities by recursion, without a bound.
constexpr size_t maxReferringEntities = 5'000;

AttributeType attributeType(std::string_view spelling) {
  if (spelling == "CDATA")
    return AttributeType::Text;
  return spelling == "ID" ? AttributeType::Id : AttributeType::Tokens;
}

class DtdReader {
public:
  DtdReader(size_t start, bool standalone);
  std::optional<Dtd> read(const Chunk &chunk);

private:
  /// Makes a member function into a C callback, which must not let an exception through.
  template <auto method, class... Arguments> static void call(void *self, Arguments... arguments) {
    auto &reader = *static_cast<DtdReader *>(self);
    try {
      (reader.*method)(arguments...);
    } catch (...) {
      reader.failure_ = std::current_exception();
      XML_StopParser(reader.parser_.get(), XML_FALSE);
    }
  }

  void onEntity(const char *name, int isParameter, const char *value, int valueSize,
                const char * /*base*/, const char * /*systemId*/, const char * /*publicId*/,
                const char * /*notation*/);
  void onAttribute(const char *element, const char *name, const char *type, const char *value,
                   int /*isRequired*/);
  void onEnd();
  static int onExternalPart(XML_Parser parser, const char * /*context*/, const char * /*base*/,
                            const char * /*systemId*/, const char * /*publicId*/);

  size_t position() const;
  Fault explain(XML_Error code) const;

  std::unique_ptr<XML_ParserStruct, decltype(&XML_ParserFree)> parser_;
  size_t start_;
  std::string_view preamble_; ///< What Expat is given before the DOCTYPE.
  Dtd dtd_;
  size_t referringEntities_ = 0;
  std::exception_ptr failure_;
};

DtdReader::DtdReader(size_t start, bool standalone)
    : parser_(XML_ParserCreateNS("UTF-8", ' '), XML_ParserFree), start_(start),
      preamble_(standalone ? "<?xml version='1.0' standalone='yes'?>" : "") {
  XML_Parser parser = parser_.get();
  if (!parser)
    throw std::bad_alloc();
  XML_SetUserData(parser, this);
  XML_SetParamEntityParsing(parser, XML_PARAM_ENTITY_PARSING_ALWAYS);
  XML_SetEntityDeclHandler(parser, call<&DtdReader::onEntity>);
  XML_SetAttlistDeclHandler(parser, call<&DtdReader::onAttribute>);
  XML_SetEndDoctypeDeclHandler(parser, call<&DtdReader::onEnd>);
  XML_SetExternalEntityRefHandler(parser, onExternalPart);
}

std::optional<Dtd> DtdReader::read(const Chunk &chunk) {
  // With the '<' that follows the chunk, a mistake at its very end looks as it would in the middle.
  std::string_view rest = chunk.textAndLookahead().substr(start_, chunk.size() - start_ + 1);
  XML_Status status = XML_Parse(parser_.get(), preamble_.data(), preamble_.size(), XML_FALSE);
  // Expat copies what it is given, and the DOCTYPE is usually a small part of the chunk.
  for (size_t size = 4096; status == XML_STATUS_OK && !rest.empty(); size *= 2) {
    std::string_view piece = rest.substr(0, size);
    rest.remove_prefix(piece.size());
    status = XML_Parse(parser_.get(), piece.data(), piece.size(), rest.empty());
  }
  if (failure_)
    std::rethrow_exception(failure_);
  if (dtd_.size)
    return std::move(dtd_);
  XML_Error code = XML_GetErrorCode(parser_.get());
  if (code == XML_ERROR_NO_ELEMENTS || code == XML_ERROR_UNCLOSED_TOKEN)
    return std::nullopt;
  throw explain(code);
}

void DtdReader::onEntity(const char *name, int isParameter, const char *value, int valueSize,
                         const char *, const char *, const char *, const char *) {
  std::string_view text(value, value ? valueSize : 0);
  bool refers = text.find(isParameter ? '%' : '&') != text.npos;
  if (refers && ++referringEntities_ > maxReferringEntities)
    throw Fault{position(), "the DTD is past the limit of " + std::to_string(maxReferringEntities) +
                                " entities that refer to others"};
  if (isParameter)
    return;
  // Expat reports only the first declaration of a name, which is the one that holds.
  Entity &entity = dtd_.entities[name];
  entity.name = name;
  if (!value)
    return;
  entity.replacement = Chunk(text);
  bool isPlain = text.find_first_of("<&]\t\n\r") == text.npos;
  entity.kind = isPlain ? Entity::Kind::Plain : Entity::Kind::Scanned;
  if (!isPlain)
    entity.index.build(entity.replacement, bestSimdTarget());
}

void DtdReader::onAttribute(const char *element, const char *name, const char *type,
                            const char *value, int) {
  AttributeList &list = dtd_.attributeLists[element];
  auto [entry, isFirst] = list.types.try_emplace(name, attributeType(type));
  if (!isFirst)
    return;
  list.hasEffect |= value || entry->second != AttributeType::Text;
  if (value)
    list.defaults.push_back({name, value, entry->second});
  if (list.types.size() > maxDeclaredAttributes)
    throw Fault{position(), "the element " + quote(element) + " is past the limit of " +
                                std::to_string(maxDeclaredAttributes) + " declared attributes"};
}

void DtdReader::onEnd() {
  // The parser stands at the closing '>'.
  dtd_.size = position() + 1 - start_;
  XML_StopParser(parser_.get(), XML_FALSE);
}

int DtdReader::onExternalPart(XML_Parser parser, const char *, const char *, const char *,
                              const char *) {
  static_cast<DtdReader *>(XML_GetUserData(parser))->dtd_.hasUnreadParts = true;
  return XML_STATUS_OK;
}

size_t DtdReader::position() const {
  XML_Index index = XML_GetCurrentByteIndex(parser_.get()) - XML_Index(preamble_.size());
  return start_ + std::max<XML_Index>(index, 0);
}

Fault DtdReader::explain(XML_Error code) const {
  if (code == XML_ERROR_NO_MEMORY)
    throw std::bad_alloc();
  if (code == XML_ERROR_AMPLIFICATION_LIMIT_BREACH)
    return {position(), "the entities in the DTD expand past the limit"};
  bool isSyntax = code == XML_ERROR_INVALID_TOKEN || code == XML_ERROR_SYNTAX;
  return {position(),
          (isSyntax ? "syntax error" : XML_ErrorString(code)) + std::string(" in the DOCTYPE")};
}

} // namespace

const Entity *Dtd::findEntity(std::string_view name) const {
  auto entry = entities.find(name);
  return entry == entities.end() ? nullptr : &entry->second;
}

const AttributeList *Dtd::findAttributes(std::string_view element) const {
  auto entry = attributeLists.find(element);
  return entry != attributeLists.end() && entry->second.hasEffect ? &entry->second : nullptr;
}

std::optional<Dtd> readDtd(const Chunk &chunk, size_t start, bool standalone) {
  return DtdReader(start, standalone).read(chunk);
}

} // namespace xpathc
