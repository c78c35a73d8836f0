// Gives each query a library of its own in one ORC session.
#include "lib/Engine/Jit.h"

#include "xpathc/Error.h"

#include <llvm/ExecutionEngine/JITLink/EHFrameSupport.h>
#include <llvm/ExecutionEngine/Orc/Core.h>
#include <llvm/ExecutionEngine/Orc/ObjectLinkingLayer.h>
#include <llvm/Support/Process.h>
#include <llvm/TargetParser/Host.h>

#include <atomic>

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
        linker(session, memory), runtime(session.createBareJITDylib("runtime")) {
    orc::SymbolMap symbols;
    for (const auto &[name, address] : runtimeSymbols())
      symbols[session.intern(name)] = {orc::ExecutorAddr::fromPtr(address),
                                       llvm::JITSymbolFlags::Exported};
    llvm::cantFail(runtime.define(orc::absoluteSymbols(std::move(symbols))));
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
  orc::JITDylib &runtime;
  std::atomic<uint64_t> libraryCount = 0;
};

} // namespace

LoadedObject::Library::Library()
    : dylib(Session::get().session.createBareJITDylib(
          std::to_string(Session::get().libraryCount++))) {
  dylib.addToLinkOrder(Session::get().runtime);
}

LoadedObject::Library::~Library() {
  llvm::consumeError(Session::get().session.removeJITDylib(dylib));
}

LoadedObject::LoadedObject(std::string_view object) {
  check(Session::get().linker.add(library_.dylib, llvm::MemoryBuffer::getMemBufferCopy(object)));
}

void *LoadedObject::addressOf(const std::string &symbol) const {
  auto found = Session::get().session.lookup({&library_.dylib}, symbol);
  check(found.takeError());
  return found->getAddress().toPtr<void *>();
}

} // namespace xpathc
