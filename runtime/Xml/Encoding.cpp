// Detects a document's encoding as appendix F of XML 1.0 describes, and forgives the common slips.
#include "runtime/Xml/Encoding.h"

#include "runtime/Input/ForeignFormat.h"
#include "runtime/Input/Transcoder.h"
#include "runtime/Support/Utf8.h"
#include "runtime/Xml/Declaration.h"
#include "runtime/Xml/Fault.h"

#include <algorithm>

namespace xpathc {
namespace {

using namespace std::string_view_literals;

constexpr size_t npos = std::string_view::npos;

/// How much of a file is looked at first, and how much where that leaves a doubt.
constexpr size_t headSize = 512;
constexpr size_t sampleSize = size_t{64} << 10;

/// What the first bytes show: an encoding that is close enough to read the declaration in.
struct Family {
  std::string_view encoding;
  std::string_view mark;
};

constexpr std::string_view ebcdic = "IBM037";

/// The one EBCDIC code page in common use that has its quotation mark elsewhere.
constexpr std::string_view turkishEbcdic = "IBM1026";

constexpr Family markedFamilies[] = {{"UTF-32BE", "\0\0\xFE\xFF"sv},
                                     {"UTF-32LE", "\xFF\xFE\0\0"sv},
                                     {"UTF-16BE", "\xFE\xFF"},
                                     {"UTF-16LE", "\xFF\xFE"},
                                     {"UTF-8", "\xEF\xBB\xBF"}};

Family detectFamily(std::string_view head) {
  for (const Family &family : markedFamilies)
    if (head.starts_with(family.mark))
      return family;
  if (head.starts_with("\x4C\x6F\xA7\x94"))
    return {head.substr(0, head.find('\x6E')).find('\xFC') == npos ? ebcdic : turkishEbcdic};

  // A document starts with '<' or a blank, so the zeros around that give width and byte order.
  std::string shape(head.substr(0, 4));
  std::ranges::replace_if(shape, isSpace, '<');
  if (shape == "\0\0\0<"sv)
    return {"UTF-32BE"};
  if (shape == "<\0\0\0"sv)
    return {"UTF-32LE"};
  if (shape.starts_with("\0<"sv))
    return {"UTF-16BE"};
  return {shape.starts_with("<\0"sv) ? "UTF-16LE" : "UTF-8"};
}

size_t countLeadingSpace(std::string_view text) {
  return std::ranges::find_if_not(text, isSpace) - text.begin();
}

bool startsWithDeclaration(std::string_view text) {
  return text.size() > 5 && text.starts_with("<?xml") && isSpace(text[5]);
}

/// Whether `name` can stand for `encoding`: "UTF-16" can for "UTF-16LE", but "UTF-16BE" cannot.
bool covers(std::string_view name, std::string_view encoding) {
  if (isSameEncoding(name, encoding))
    return true;
  std::string_view ending = name.substr(name.size() - std::min<size_t>(name.size(), 2));
  bool hasOrder = isSameEncoding(ending, "LE") || isSameEncoding(ending, "BE");
  return codeUnitSize(name) > 1 && codeUnitSize(name) == codeUnitSize(encoding) &&
         (!hasOrder || isSameEncoding(ending, encoding.substr(encoding.size() - 2)));
}

class Detector {
public:
  Detector(std::unique_ptr<ByteSource> source, const std::string &name, const ReadOptions &options)
      : source_(std::make_unique<PeekableSource>(std::move(source))), name_(name),
        options_(options), family_(detectFamily(source_->peek(headSize))) {
    source_->skip(family_.mark.size());
  }

  void refuseForeignFormats();
  DecodedInput decode();

private:
  std::string peekAs(std::string_view encoding, size_t size);
  std::string peekDeclaration();
  std::string followOption();
  std::string followDocument(std::string_view head);
  void doubt(std::string_view declared);
  void forgive(const Place &place, const std::string &slip, const std::string &remedy) const;
  void warn(const Error &warning) const;
  [[noreturn]] void failUnknown(std::string_view encoding) const;

  Place start() const { return {.file = name_, .line = 1, .column = 1}; }

  std::unique_ptr<PeekableSource> source_;
  const std::string &name_;
  const ReadOptions &options_;
  Family family_;
};

void Detector::refuseForeignFormats() {
  std::optional<ForeignFormat> format = recognizeBinaryFormat(source_->peek(headSize));
  std::string_view encoding = options_.encoding;
  if (encoding.empty() || covers(encoding, family_.encoding))
    encoding = family_.encoding;
  if (!format && recognizeTextFormat(peekAs(encoding, headSize)))
    format = recognizeTextFormat(peekAs(encoding, sampleSize));
  if (format)
    throw Error(Place{.file = name_},
                "this looks like " + std::string(format->description) + ", not XML",
                std::string(format->advice));
}

DecodedInput Detector::decode() {
  std::string head = peekDeclaration();
  std::string space = head.substr(0, countLeadingSpace(head));
  if (!startsWithDeclaration(std::string_view(head).substr(space.size())))
    space.clear();
  if (!space.empty())
    forgive(Place::inText(name_, head, space.size()),
            "the XML declaration must be at the very start of the document",
            "the blank space before it is skipped");
  head.erase(0, space.size());
  source_->skip(space.size() * codeUnitSize(family_.encoding));

  std::string encoding = options_.encoding.empty() ? followDocument(head) : followOption();
  std::unique_ptr<ByteSource> bytes = transcodeToUtf8(std::move(source_), encoding);
  if (!bytes)
    failUnknown(encoding);
  return {name_, encoding, std::move(bytes), space};
}

/// The next `size` bytes, turned into UTF-8.
std::string Detector::peekAs(std::string_view encoding, size_t size) {
  std::unique_ptr<ByteSource> text = transcodeToUtf8(openMemory(source_->peek(size)), encoding);
  if (!text)
    failUnknown(encoding);
  return readAll(*text);
}

/// Enough text to hold the declaration, which may have any amount of white space in it.
std::string Detector::peekDeclaration() {
  for (size_t size = headSize;; size *= 2) {
    std::string head = peekAs(family_.encoding, size);
    std::string_view text = std::string_view(head).substr(countLeadingSpace(head));
    bool mayBeAhead = text.size() < "<?xml "sv.size() && size < sampleSize;
    bool isOpen = startsWithDeclaration(text) && text.find('>') == npos;
    if (source_->peek(size).size() < size || !(mayBeAhead || isOpen))
      return head;
  }
}

std::string Detector::followOption() {
  if (covers(options_.encoding, family_.encoding))
    return std::string(family_.encoding);
  if (!family_.mark.empty())
    warn({start(), "the byte order mark says " + std::string(family_.encoding) +
                       ", but the document is read as " + quote(options_.encoding)});
  return options_.encoding;
}

std::string Detector::followDocument(std::string_view head) {
  std::string actual(family_.encoding);
  std::string declared(findDeclaredEncoding(head));
  bool isEbcdic = actual == ebcdic || actual == turkishEbcdic;
  if (isEbcdic && (declared.empty() || peekAs(declared, 4) != "<?xm"))
    throw Error(start(), "the document is in EBCDIC, and does not say in which code page",
                "name it with --encoding NAME, such as IBM037 or IBM1047");
  if (isEbcdic)
    return declared;
  if (declared.empty() || covers(declared, actual))
    return actual;

  bool isSettled = !family_.mark.empty() || codeUnitSize(actual) > 1;
  if (!isSettled && codeUnitSize(declared) == 1 &&
      peekAs(declared, headSize).find("<?xml") != npos) {
    doubt(declared);
    return declared;
  }
  std::string evidence =
      family_.mark.empty() ? "the first bytes say " : "the byte order mark says ";
  forgive(start(), evidence + actual + ", but the document says " + quote(declared),
          "it is read as " + actual);
  return actual;
}

/// Any bytes fit an 8-bit encoding, so a wrong declaration of one shows only in unlikely text.
void Detector::doubt(std::string_view declared) {
  if (!options_.warn)
    return;
  std::string_view sample = source_->peek(sampleSize);
  if (sample.size() == sampleSize)
    sample = sample.substr(0, sample.rfind('<'));
  auto isAscii = [](unsigned char byte) { return byte < 0x80; };
  auto isControl = [](unsigned char byte) { return byte >= 0x80 && byte < 0xA0; };
  if (std::ranges::all_of(sample, isAscii))
    return;
  std::string likely;
  if (findInvalidUtf8(sample) == npos)
    likely = "UTF-8";
  else if (isLatin1(declared) && std::ranges::any_of(sample, isControl))
    likely = "windows-1252";
  if (!likely.empty())
    warn({start(), "the document says " + quote(declared) + ", but looks like " + likely,
          "it is read as it says; if that is wrong, use --encoding " + likely});
}

void Detector::forgive(const Place &place, const std::string &slip,
                       const std::string &remedy) const {
  if (options_.strict)
    throw Error(place, slip, "without --strict, " + remedy);
  warn({place, slip, remedy});
}

void Detector::warn(const Error &warning) const {
  if (options_.warn)
    options_.warn(warning);
}

void Detector::failUnknown(std::string_view encoding) const {
  throw Error(start(), "the encoding " + quote(encoding) + " is not known",
              "name one that `iconv --list` shows with --encoding NAME");
}

} // namespace

DecodedInput decodeDocument(std::unique_ptr<ByteSource> source, const std::string &name,
                            const ReadOptions &options) {
  Detector detector(std::move(source), name, options);
  detector.refuseForeignFormats();
  return detector.decode();
}

DecodedInput decodeDtd(std::unique_ptr<ByteSource> source, const std::string &name, bool strict) {
  ReadOptions options{.strict = strict};
  return Detector(std::move(source), name, options).decode();
}

} // namespace xpathc
