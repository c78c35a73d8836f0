// Keeps threads that are inside the library safe from a fork, and from the interpreter's exit.
#include "tools/python/Binding.h"

#include <pthread.h>
#include <unistd.h>

namespace xpathc::python {

WithoutGil::~WithoutGil() {
  try {
    PyEval_RestoreThread(thread_);
  } catch (...) {
    // The interpreter has gone, and is ending this daemon thread. Unwinding would free Python's
    // objects without the GIL, so the thread waits for the process to end.
    while (true)
      pause();
  }
}

std::mutex &compilerMutex() {
  static std::mutex mutex;
  return mutex;
}

void guardForkAndExit() {
  auto lock = [] { compilerMutex().lock(); };
  auto unlock = [] { compilerMutex().unlock(); };
  pthread_atfork(lock, unlock, unlock);
  Py_AtExit(lock);
}

} // namespace xpathc::python
