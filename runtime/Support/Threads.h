// Starts threads that share some work with the caller.
#pragma once

#include <algorithm>
#include <atomic>
#include <exception>
#include <system_error>
#include <thread>
#include <vector>

namespace xpathc {

/// Each calls `work` with its number. If the system refuses some, the others do their share.
template <class Work> std::vector<std::jthread> startHelpers(unsigned count, Work work) {
  std::vector<std::jthread> helpers;
  helpers.reserve(count);
  try {
    for (unsigned number = 0; number < count; ++number)
      helpers.emplace_back(work, number);
  } catch (const std::system_error &) {
    return helpers;
  }
  return helpers;
}

/// Calls `work` for each index below `count`. If some throw, it throws what the first of them did.
template <class Work> void forEachInParallel(size_t count, unsigned threads, const Work &work) {
  std::vector<std::exception_ptr> failures(count);
  std::atomic<size_t> next = 0;
  auto serve = [&](unsigned) {
    for (size_t index = next++; index < count; index = next++) {
      try {
        work(index);
      } catch (...) {
        failures[index] = std::current_exception();
        next = count;
      }
    }
  };
  {
    std::vector<std::jthread> helpers =
        startHelpers(std::max<size_t>(std::min<size_t>(threads, count), 1) - 1, serve);
    serve(0);
  }
  for (const std::exception_ptr &failure : failures)
    if (failure)
      std::rethrow_exception(failure);
}

} // namespace xpathc
