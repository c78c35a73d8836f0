// Links object code into this process, through ORC.
#pragma once

#include <span>
#include <string>

struct xpathc_query; // NOLINT(readability-identifier-naming)

namespace llvm::orc {
class JITDylib;
}

namespace xpathc {

struct RuntimeSymbol {
  std::string_view name;
  const void *address;
};

/// All of this process that loaded code can refer to.
std::span<const RuntimeSymbol> runtimeSymbols();

class LoadedObject {
public:
  // Each throws Error.
  explicit LoadedObject(std::string_view object);
  void *addressOf(const std::string &symbol) const;

  const xpathc_query &query(const std::string &symbol) const {
    return *static_cast<const xpathc_query *>(addressOf(symbol));
  }

private:
  /// Frees the code.
  struct Library {
    Library();
    Library(const Library &) = delete;
    ~Library();

    llvm::orc::JITDylib &dylib;
  };

  Library library_;
};

} // namespace xpathc
