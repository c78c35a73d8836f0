// Lends objects to any threads, so that their memory and their caches are used again.
#pragma once

#include <memory>
#include <mutex>
#include <vector>

namespace xpathc {

template <class T> class SharedPool {
public:
  /// An idle object, or else a new one from these arguments.
  template <class... Arguments> std::unique_ptr<T> take(const Arguments &...arguments) {
    std::unique_lock lock(mutex_);
    if (idle_.empty()) {
      lock.unlock();
      return std::make_unique<T>(arguments...);
    }
    std::unique_ptr<T> object = std::move(idle_.back());
    idle_.pop_back();
    return object;
  }

  /// One that an exception has interrupted is better not given back.
  void giveBack(std::unique_ptr<T> object) {
    std::scoped_lock lock(mutex_);
    idle_.push_back(std::move(object));
  }

private:
  std::mutex mutex_;
  std::vector<std::unique_ptr<T>> idle_;
};

} // namespace xpathc
