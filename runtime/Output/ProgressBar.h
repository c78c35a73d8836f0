// Shows how far long work has come, on a terminal.
#pragma once

#include <atomic>
#include <chrono>
#include <cstdint>
#include <mutex>
#include <string>

namespace xpathc {

/// Draws on stderr if that is a terminal, once the work has lasted half a second. The threads that
/// advance it do the drawing. Thread-safe.
class ProgressBar {
public:
  /// `totalBytes` is 0 if it is not known.
  ProgressBar(std::string label, uint64_t totalBytes);
  ~ProgressBar() { hide(); }

  void advance(uint64_t bytes);

  /// Erases it, to make way for other output. A later `advance` draws it again, though not at once.
  void hide();

private:
  using Clock = std::chrono::steady_clock;

  std::string render(Clock::time_point now) const;

  const bool enabled_;
  const std::string label_;
  const uint64_t total_;
  const Clock::time_point start_;
  std::atomic<uint64_t> done_ = 0;
  std::atomic<Clock::time_point> nextDraw_;

  std::mutex drawing_;
  bool isShown_ = false;
};

} // namespace xpathc
