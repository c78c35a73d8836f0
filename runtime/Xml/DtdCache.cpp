// Keeps one parsed DTD for each thread, so that threads share nothing.
#include "runtime/Xml/DtdCache.h"

#include "runtime/Xml/Fault.h"

#include <algorithm>

namespace xpathc {
namespace {

struct CachedDtd {
  std::string doctype;
  bool standalone = false;
  DtdAccess access;
  std::shared_ptr<const Dtd> dtd;
};

/// Reading a file costs little beside parsing it, and unlike a time stamp it misses no change.
bool isUnchanged(const Dtd::Part &part) { return part.file.read() == part.bytes; }

bool wasRead(const Dtd::Part &part) { return part.bytes.has_value(); }

} // namespace

std::shared_ptr<const Dtd> loadDtd(const Chunk &chunk, size_t start, bool standalone,
                                   const DtdAccess &access) {
  thread_local CachedDtd last;
  std::string_view text = chunk.text().substr(start);
  if (last.dtd && text.starts_with(last.doctype) && last.standalone == standalone &&
      last.access == access && std::ranges::all_of(last.dtd->parts, isUnchanged))
    return last.dtd;

  std::optional<Dtd> parsed = readDtd(chunk, start, standalone, access);
  if (!parsed)
    return nullptr;
  auto dtd = std::make_shared<const Dtd>(std::move(*parsed));
  if (std::ranges::any_of(dtd->parts, wasRead))
    last = {std::string(text.substr(0, dtd->size)), standalone, access, dtd};
  return dtd;
}

std::shared_ptr<const Dtd> loadGivenDtd(const DtdAccess &access, size_t position) {
  if (access.givenPath.empty())
    return nullptr;
  try {
    return loadDtd(Chunk("<!DOCTYPE any>"), 0, false, access);
  } catch (Fault &fault) {
    fault.position = position;
    throw;
  }
}

} // namespace xpathc
