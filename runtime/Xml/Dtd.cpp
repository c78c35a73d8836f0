// Reads the DOCTYPE, and the files that it may refer to, with Expat.
#include "runtime/Xml/Dtd.h"

#include "runtime/Xml/Encoding.h"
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

/// Files are parsed by recursion, and may each be asked for many times.
constexpr size_t maxPartDepth = 40;
constexpr size_t maxPartCount = 1'000;

using Parser = std::unique_ptr<XML_ParserStruct, decltype(&XML_ParserFree)>;

Parser own(XML_Parser parser) {
  if (!parser)
    throw std::bad_alloc();
  return {parser, XML_ParserFree};
}

AttributeType attributeType(std::string_view spelling) {
  if (spelling == "CDATA")
    return AttributeType::Text;
  return spelling == "ID" ? AttributeType::Id : AttributeType::Tokens;
}

class DtdReader {
public:
  DtdReader(size_t start, bool standalone, const DtdAccess &access);
  std::optional<Dtd> read(const Chunk &chunk);

private:
  /// Makes a member function into a C callback, which must not let an exception through.
  template <auto method, class... Arguments> static void call(void *self, Arguments... arguments) {
    auto &reader = *static_cast<DtdReader *>(self);
    try {
      (reader.*method)(arguments...);
    } catch (...) {
      if (!reader.failure_)
        reader.failure_ = std::current_exception();
      XML_StopParser(reader.innermost_, XML_FALSE);
    }
  }

  void onStart(const char * /*name*/, const char *systemId, const char * /*publicId*/,
               int /*hasInternalSubset*/);
  void onEntity(const char *name, int isParameter, const char *value, int valueSize,
                const char * /*base*/, const char * /*systemId*/, const char * /*publicId*/,
                const char * /*notation*/);
  void onAttribute(const char *element, const char *name, const char *type, const char *value,
                   int /*isRequired*/);
  void onEnd();
  static int onExternalPart(XML_Parser parser, const char * /*context*/, const char *base,
                            const char *systemId, const char * /*publicId*/);
  void readPart(const char *folder, const char *systemId);
  void parsePart(const DtdFile &file, std::string_view bytes);

  size_t position() const;
  Fault explain(XML_Error code, const std::string &where) const;

  Parser parser_;
  XML_Parser innermost_; ///< That of the file being parsed, or else `parser_`.
  size_t partDepth_ = 0;
  const DtdAccess &access_;
  std::string subsetId_; ///< The system identifier in the DOCTYPE.
  size_t start_;
  std::string_view preamble_; ///< What Expat is given before the DOCTYPE.
  Dtd dtd_;
  size_t referringEntities_ = 0;
  std::exception_ptr failure_;
};

DtdReader::DtdReader(size_t start, bool standalone, const DtdAccess &access)
    : parser_(own(XML_ParserCreateNS("UTF-8", ' '))), innermost_(parser_.get()), access_(access),
      start_(start), preamble_(standalone ? "<?xml version='1.0' standalone='yes'?>" : "") {
  XML_Parser parser = parser_.get();
  XML_SetUserData(parser, this);
  // Expat hands each entity back with the base of the file that declared it: here, its folder.
  XML_SetBase(parser, access.folder.c_str());
  XML_UseForeignDTD(parser, !access.givenPath.empty());
  XML_SetParamEntityParsing(parser, XML_PARAM_ENTITY_PARSING_ALWAYS);
  XML_SetEntityDeclHandler(parser, call<&DtdReader::onEntity>);
  XML_SetAttlistDeclHandler(parser, call<&DtdReader::onAttribute>);
  XML_SetDoctypeDeclHandler(parser, call<&DtdReader::onStart>, call<&DtdReader::onEnd>);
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
  // Each of these says only that the text ran out.
  if (code == XML_ERROR_NO_ELEMENTS || code == XML_ERROR_UNCLOSED_TOKEN ||
      code == XML_ERROR_PARTIAL_CHAR)
    return std::nullopt;
  throw explain(code, "the DOCTYPE");
}

void DtdReader::onStart(const char *, const char *systemId, const char *, int) {
  subsetId_ = systemId ? systemId : "";
}

void DtdReader::onEntity(const char *name, int isParameter, const char *value, int valueSize,
                         const char *, const char *, const char *, const char *) {
  std::string_view text(value, value ? valueSize : 0);
  bool refers = text.find(isParameter ? '%' : '&') != text.npos;
  if (refers && ++referringEntities_ > maxReferringEntities)
    throw Fault::fatal(position(), "the DTD is past the limit of " +
                                       std::to_string(maxReferringEntities) +
                                       " entities that refer to others");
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
    throw Fault::fatal(position(), "the element " + quote(element) + " is past the limit of " +
                                       std::to_string(maxDeclaredAttributes) +
                                       " declared attributes");
}

void DtdReader::onEnd() {
  // The parser stands at the closing '>'.
  dtd_.size = position() + 1 - start_;
  XML_StopParser(parser_.get(), XML_FALSE);
}

int DtdReader::onExternalPart(XML_Parser parser, const char *, const char *base,
                              const char *systemId, const char *) {
  auto *reader = static_cast<DtdReader *>(XML_GetUserData(parser));
  call<&DtdReader::readPart>(reader, base ? base : "", systemId ? systemId : "");
  return reader->failure_ ? XML_STATUS_ERROR : XML_STATUS_OK;
}

void DtdReader::readPart(const char *folder, const char *systemId) {
  if (partDepth_ == maxPartDepth || dtd_.parts.size() == maxPartCount)
    throw Fault::fatal(position(), "the DTD is past the limit of " + std::to_string(maxPartCount) +
                                       " files, nested " + std::to_string(maxPartDepth) + " deep");
  bool hasGiven = !access_.givenPath.empty();
  bool isSubset = partDepth_ == 0 && systemId == subsetId_;
  DtdFile file =
      hasGiven && isSubset ? DtdFile::given(access_.givenPath) : DtdFile{folder, systemId};
  std::optional<std::string> bytes = file.read();
  dtd_.parts.push_back({file, bytes});
  dtd_.hasUnreadParts |= !bytes;
  // Declarations after a skipped file do not count (section 5.1 of XML 1.0). That would void a
  // given DTD, which comes last, so then the file is taken to be empty.
  if (bytes || hasGiven)
    parsePart(file, bytes.value_or(""));
}

void DtdReader::parsePart(const DtdFile &file, std::string_view bytes) {
  DecodedInput input = decodeDtd(openMemory(bytes), file.path(), access_.strict);
  std::string text = readAll(*input.bytes);
  Parser parser = own(XML_ExternalEntityParserCreate(innermost_, nullptr, "UTF-8"));
  XML_SetBase(parser.get(), file.folder.c_str());

  XML_Parser outer = std::exchange(innermost_, parser.get());
  ++partDepth_;
  XML_Status status = XML_Parse(parser.get(), text.data(), text.size(), XML_TRUE);
  --partDepth_;
  innermost_ = outer;
  if (status == XML_STATUS_OK)
    return;
  size_t line = XML_GetCurrentLineNumber(parser.get()) + Extent::of(input.skippedSpace).lineEnds;
  throw explain(XML_GetErrorCode(parser.get()),
                "line " + std::to_string(line) + " of the DTD " + quote(file.name));
}

size_t DtdReader::position() const {
  XML_Index index = XML_GetCurrentByteIndex(parser_.get()) - XML_Index(preamble_.size());
  return start_ + std::max<XML_Index>(index, 0);
}

Fault DtdReader::explain(XML_Error code, const std::string &where) const {
  if (code == XML_ERROR_NO_MEMORY)
    throw std::bad_alloc();
  if (code == XML_ERROR_AMPLIFICATION_LIMIT_BREACH)
    return Fault::fatal(position(), "the entities in the DTD expand past the limit");
  bool isSyntax = code == XML_ERROR_INVALID_TOKEN || code == XML_ERROR_SYNTAX;
  return {position(), (isSyntax ? "syntax error" : XML_ErrorString(code)) + (" in " + where)};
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

std::optional<Dtd> readDtd(const Chunk &chunk, size_t start, bool standalone,
                           const DtdAccess &access) {
  return DtdReader(start, standalone, access).read(chunk);
}

} // namespace xpathc
