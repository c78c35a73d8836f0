// Draws and erases the progress bar.
#include "runtime/Output/ProgressBar.h"

#include "runtime/Output/Escapes.h"

#include <algorithm>
#include <cstdio>
#include <cstdlib>

#include <unistd.h>

namespace xpathc {
namespace {

constexpr std::chrono::milliseconds firstDelay{500};
constexpr std::chrono::milliseconds interval{100};
constexpr size_t barWidth = 20;

constexpr const char *eraseLine = "\r\033[K";
// A line that wrapped could not be erased, so the terminal is told to cut it.
constexpr const char *stopWrapping = "\033[?7l";
constexpr const char *resumeWrapping = "\033[?7h";

bool canDraw() {
  const char *terminal = std::getenv("TERM");
  return isatty(STDERR_FILENO) && !(terminal && std::string_view(terminal) == "dumb");
}

std::string asOneLine(std::string label) {
  std::ranges::replace(label, '\n', ' ');
  Writer visible;
  writeVisible(visible, toValidUtf8(label));
  return std::string(visible.pending());
}

std::string megabytes(double bytes) { return std::to_string(static_cast<uint64_t>(bytes / 1e6)); }

} // namespace

ProgressBar::ProgressBar(std::string label, uint64_t totalBytes)
    : enabled_(canDraw()), label_(asOneLine(std::move(label))), total_(totalBytes),
      start_(Clock::now()), nextDraw_(start_ + firstDelay) {}

void ProgressBar::advance(uint64_t bytes) {
  if (!enabled_)
    return;
  done_ += bytes;
  Clock::time_point now = Clock::now();
  if (now < nextDraw_.load())
    return;
  std::unique_lock lock(drawing_, std::try_to_lock);
  if (!lock || now < nextDraw_.load())
    return;
  nextDraw_ = now + interval;
  isShown_ = true;
  std::fprintf(stderr, "%s%s%s%s", eraseLine, stopWrapping, render(now).c_str(), resumeWrapping);
}

void ProgressBar::hide() {
  if (!enabled_)
    return;
  std::lock_guard lock(drawing_);
  nextDraw_ = std::max(nextDraw_.load(), Clock::now() + interval);
  if (std::exchange(isShown_, false))
    std::fputs(eraseLine, stderr);
}

std::string ProgressBar::render(Clock::time_point now) const {
  auto done = static_cast<double>(done_.load());
  std::string line;
  if (total_ > 0) {
    double share = std::min(done / static_cast<double>(total_), 1.0);
    std::string bar(static_cast<size_t>(share * barWidth), '=');
    bar.resize(barWidth, ' ');
    line = "[" + bar + "] " + std::to_string(static_cast<int>(share * 100)) + "%  ";
  }
  double seconds = std::chrono::duration<double>(now - start_).count();
  return line + megabytes(done) + " MB  " + megabytes(done / seconds) + " MB/s  " + label_;
}

} // namespace xpathc
