// Links object code into this process, through ORC.
#pragma once

#include <span>
#include <string>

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
  /// Throws Error.
  LoadedObject(std::string_view object, const std::string &symbol);

  /// Of the symbol.
  void *address() const { return address_; }

private:
  /// Frees the code.
  struct Library {
    Library();
    Library(const Library &) = delete;
    ~Library();

    llvm::orc::JITDylib &dylib;
  };

  Library library_;
  void *address_;
};

} // namespace xpathc
