// Hands documents to threads, and puts their output back in order.
#include "runtime/Driver/DocumentQueue.h"

#include "runtime/Support/Memory.h"
#include "runtime/Support/Threads.h"

#include <algorithm>
#include <cstdio>
#include <system_error>
#include <thread>

#include <unistd.h>

namespace xpathc {
namespace {

/// Past this much output that waits for an earlier document, the later ones wait too.
constexpr size_t mostWaitingBytes = 64 << 20;

/// UINT64_MAX if there is plenty.
uint64_t memoryFor(const Inputs &inputs, unsigned workers) {
  // Asking would show in the time that a small file takes.
  constexpr uint64_t surelyFits = 1 << 20;
  uint64_t bound = inputs.largestMemoryBound();
  if (bound <= surelyFits)
    return UINT64_MAX;
  uint64_t memory = availableMemory();
  return bound < memory / workers ? UINT64_MAX : memory;
}

/// Unwinds a task whose turn will never come.
struct Abandoned {};

} // namespace

Task::Task(DocumentQueue &queue, size_t number, unsigned worker)
    : queue_(queue), number_(number), worker_(worker),
      out_([this](std::string_view bytes) { queue_.put(number_, false, bytes); }) {}

ReadOptions Task::adjusted(ReadOptions options) {
  options.threads = queue_.threadsPerTask_;
  options.memoryLimit = queue_.memory_;
  options.warn = [this](const Error &warning) { warn(warning); };
  return options;
}

unsigned Task::threads() const { return queue_.threadsPerTask_; }

const std::string &Task::path() const { return queue_.inputs_.pathOf(number_); }

std::unique_ptr<Store> Task::load(ReadOptions options) {
  if (queue_.inputs_.memoryBound(number_) > queue_.memoryShare())
    awaitTurn();
  try {
    return queue_.inputs_.load(number_, adjusted(std::move(options)),
                               [this](uint64_t bytes) { queue_.progress_.advance(bytes); });
  } catch (const std::bad_alloc &) {
    throw TooLarge(path());
  }
}

std::unique_ptr<ByteSource> Task::openXml() {
  return queue_.inputs_.openXml(number_,
                                [this](uint64_t bytes) { queue_.progress_.advance(bytes); });
}

void Task::warn(const Error &warning, const std::string &key) {
  out_.flush();
  queue_.put(number_, true, warning.report("warning"), key);
}

void Task::fail(const Error &error) {
  queue_.hasFailed_ = true;
  out_.flush();
  queue_.put(number_, true, error.report());
}

void Task::hint(std::span<const Error> hints) {
  for (const Error &hint : hints) {
    const Place &place = hint.place();
    warn(hint, place.file + std::to_string(place.line) + ":" + std::to_string(place.column) +
                   place.excerpt);
  }
}

void Task::awaitTurn() {
  std::unique_lock lock(queue_.mutex_);
  queue_.wait(lock, [&] { return queue_.turn_ == number_; });
}

DocumentQueue::DocumentQueue(Inputs &inputs, Writer &out, unsigned threads, unsigned atOnce)
    : inputs_(inputs), out_(out), workerCount_(std::clamp<size_t>(inputs.count(), 1, atOnce)),
      threadsPerTask_(std::max(threads / workerCount_, 1U)), isTerminal_(isatty(STDOUT_FILENO)),
      memory_(memoryFor(inputs, workerCount_)), progress_("reading", inputs.bytes()) {}

bool DocumentQueue::run(const std::function<void(Task &)> &work) {
  std::vector<std::jthread> helpers =
      startHelpers(workerCount_ - 1, [&](unsigned helper) { serve(helper + 1, work); });
  serve(0, work);
  helpers.clear();
  progress_.hide();
  if (fatal_)
    std::rethrow_exception(fatal_);
  return !hasFailed_;
}

void DocumentQueue::serve(unsigned worker, const std::function<void(Task &)> &work) {
  try {
    for (size_t number = next_++; number < inputs_.count(); number = next_++) {
      Task task(*this, number, worker);
      try {
        work(task);
        task.out_.flush();
      } catch (const WriteError &) {
        throw;
      } catch (const Error &error) {
        task.fail(error);
      }
      finish(number);
    }
  } catch (...) {
    std::lock_guard lock(mutex_);
    if (!fatal_)
      fatal_ = std::current_exception();
    stop();
    turnChanged_.notify_all();
  }
}

void DocumentQueue::wait(std::unique_lock<std::mutex> &lock, const std::function<bool()> &isReady) {
  turnChanged_.wait(lock, [&] { return fatal_ || isReady(); });
  if (fatal_)
    throw Abandoned();
}

void DocumentQueue::put(size_t number, bool isMessage, std::string_view bytes,
                        const std::string &key) {
  std::unique_lock lock(mutex_);
  wait(lock, [&] { return turn_ == number || waitingBytes_ < mostWaitingBytes; });
  if (turn_ == number)
    return write(isMessage, bytes, key);
  waiting_[number].pieces.push_back({isMessage, std::string(bytes), key});
  waitingBytes_ += bytes.size();
}

void DocumentQueue::write(bool isMessage, std::string_view bytes, const std::string &key) {
  if (!key.empty() && !shownKeys_.insert(key).second)
    return;
  if (isMessage || isTerminal_)
    progress_.hide();
  if (isMessage) {
    out_.flush();
    std::fwrite(bytes.data(), 1, bytes.size(), stderr);
    return;
  }
  size_t dropped = std::min(bytesToDrop_, bytes.size());
  bytesToDrop_ -= dropped;
  out_.put(bytes.substr(dropped));
  if (isTerminal_ || inputs_.count() == 1)
    out_.flush();
}

void DocumentQueue::finish(size_t number) {
  std::lock_guard lock(mutex_);
  waiting_[number].isFinished = true;
  for (auto first = waiting_.begin(); first != waiting_.end() && first->first == turn_; ++turn_) {
    for (const Piece &piece : std::exchange(first->second.pieces, {})) {
      waitingBytes_ -= piece.bytes.size();
      write(piece.isMessage, piece.bytes, piece.key);
    }
    if (!first->second.isFinished)
      break;
    first = waiting_.erase(first);
  }
  turnChanged_.notify_all();
}

} // namespace xpathc
