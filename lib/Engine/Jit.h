// Links object code into this process, through ORC.
#pragma once

#include "runtime/Kernels/Frame.h"

#include <map>
#include <string>

namespace llvm::orc {
class JITDylib;
}

namespace xpathc {

class LoadedObject {
public:
  /// `imports` are the only functions of this process that the code can call, but for a few of
  /// the C library's.
  LoadedObject(std::string_view object, const std::string &symbol,
               std::map<std::string, void *> imports);
  LoadedObject(const LoadedObject &) = delete;
  ~LoadedObject();

  Entry entry() const { return entry_; }

private:
  llvm::orc::JITDylib *library_;
  Entry entry_ = nullptr;
};

} // namespace xpathc
