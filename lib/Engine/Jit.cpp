// Gives each query a library of its own in one ORC session.
#include "lib/Engine/Jit.h"

#include "xpathc/Error.h"

#include <llvm/ExecutionEngine/JITLink/EHFrameSupport.h>
#include <llvm/ExecutionEngine/Orc/Core.h>
#include <llvm/ExecutionEngine/Orc/ObjectLinkingLayer.h>
#include <llvm/Support/Process.h>
#include <llvm/TargetParser/Host.h>

#include <atomic>
#include <cmath>

namespace xpathc {
namespace {

namespace orc = llvm::orc;

void check(llvm::Error error) {
  if (error)
    throw Error("cannot load the compiled query: " + llvm::toString(std::move(error)));
}

struct Session {
  Session()
      : memory(llvm::sys::Process::getPageSizeEstimate()),
        session(std::make_unique<orc::UnsupportedExecutorProcessControl>(
            nullptr, nullptr, llvm::sys::getProcessTriple())),
        linker(session, memory) {
    // The runtime's exceptions unwind through generated code.
    linker.addPlugin(std::make_unique<orc::EHFrameRegistrationPlugin>(
        session, std::make_unique<llvm::jitlink::InProcessEHFrameRegistrar>()));
  }

  /// Never destroyed, so that a query may outlive the other static objects.
  static Session &get() {
    static Session &instance = *new Session;
    return instance;
  }

  llvm::jitlink::InProcessMemoryManager memory;
  orc::ExecutionSession session;
  orc::ObjectLinkingLayer linker;
  std::atomic<uint64_t> libraryCount = 0;
};

/// What LLVM calls where the processor has no instruction to round with.
void addLibraryCalls(std::map<std::string, void *> &imports) {
  using Rounding = double (*)(double);
  imports["floor"] = reinterpret_cast<void *>(static_cast<Rounding>(::floor));
  imports["ceil"] = reinterpret_cast<void *>(static_cast<Rounding>(::ceil));
}

} // namespace

LoadedObject::LoadedObject(std::string_view object, const std::string &symbol,
                           std::map<std::string, void *> imports) {
  Session &jit = Session::get();
  library_ = &jit.session.createBareJITDylib(std::to_string(jit.libraryCount++));

  addLibraryCalls(imports);
  orc::SymbolMap symbols;
  for (const auto &[name, address] : imports)
    symbols[jit.session.intern(name)] = {orc::ExecutorAddr::fromPtr(address),
                                         llvm::JITSymbolFlags::Exported};
  check(library_->define(orc::absoluteSymbols(std::move(symbols))));
  check(jit.linker.add(*library_, llvm::MemoryBuffer::getMemBufferCopy(object)));

  auto found = jit.session.lookup({library_}, symbol);
  check(found.takeError());
  entry_ = found->getAddress().toPtr<Entry>();
}

LoadedObject::~LoadedObject() {
  llvm::consumeError(Session::get().session.removeJITDylib(*library_));
}

} // namespace xpathc
