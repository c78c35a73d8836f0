// Decides which thread does what next.
#include "runtime/Xml/Pipeline.h"

#include <thread>

namespace xpathc {
namespace {

/// Runs `work` with the lock released, and returns what it threw.
template <class Work>
std::exception_ptr runUnlocked(std::unique_lock<std::mutex> &lock, const Work &work) {
  std::exception_ptr failure;
  lock.unlock();
  try {
    work();
  } catch (...) {
    failure = std::current_exception();
  }
  lock.lock();
  return failure;
}

/// Whether its buffers have not been swollen by a long construct or by entities.
bool isWorthKeeping(const Piece &piece) {
  constexpr size_t mostBytes = size_t{8} << 20;
  const Fragment &fragment = piece.fragment;
  size_t nodeBytes = fragment.nodes.capacity() * sizeof(Fragment::Node);
  size_t textBytes = fragment.text.capacity() + fragment.values.capacity();
  return piece.chunk.capacity() + nodeBytes + textBytes <= mostBytes;
}

} // namespace

Pipeline::Pipeline(DecodedInput &input, const ReadOptions &options, const DtdAccess &dtdAccess,
                   FragmentSink &sink)
    : reader_(*input.bytes, options.chunkSize, options.cutsAtPauses),
      sequencer_(input, options, dtdAccess, sink.tags()), sink_(sink),
      sizeToExpect_(input.bytes->sizeHint()), maxQueued_(2 * std::max(options.threads, 1U)) {
  if (leftoverJob())
    spare_.push_back(std::move(leftoverJob()));
}

Pipeline::~Pipeline() {
  if (!failure_ && !spare_.empty() && isWorthKeeping(spare_.back()->piece))
    leftoverJob() = std::move(spare_.back());
}

std::unique_ptr<Pipeline::Job> &Pipeline::leftoverJob() {
  thread_local std::unique_ptr<Job> job;
  return job;
}

bool Pipeline::start() {
  Lock lock(mutex_);
  while (step(lock))
    if (queue_.empty() && sequencer_.isPastProlog())
      return !isAllRead_ && !failure_;
  return false;
}

void Pipeline::work() {
  Lock lock(mutex_);
  try {
    while (step(lock)) {
    }
  } catch (const std::bad_alloc &) {
    failure_ = std::current_exception();
    announceChange();
  }
}

void Pipeline::finish() {
  if (failure_)
    std::rethrow_exception(failure_);
  sink_.finish();
}

bool Pipeline::step() {
  Lock lock(mutex_);
  return step(lock);
}

bool Pipeline::step(Lock &lock) {
  if (failure_ || (isAllRead_ && queue_.empty()))
    return false;
  if (!queue_.empty() && queue_.front()->isReady)
    acceptNext(lock);
  else if (!isReading_ && !isAllRead_ && queue_.size() < maxQueued_)
    readNext(lock);
  else
    awaitChange(lock);
  return true;
}

void Pipeline::readNext(Lock &lock) {
  if (spare_.empty())
    spare_.push_back(std::make_unique<Job>());
  Job &job = *queue_.emplace_back(std::move(spare_.back()));
  spare_.pop_back();

  isReading_ = true;
  job.failure = runUnlocked(lock, [&] { reader_.read(job.piece.chunk); });
  isReading_ = false;
  isAllRead_ = job.failure || job.piece.chunk.isLast();
  announceChange();

  // A chunk whose turn has come needs no guess.
  if (!job.failure && &job != queue_.front().get())
    job.failure = runUnlocked(lock, [&] { sequencer_.scanAhead(job.piece); });
  job.isReady = true;
}

void Pipeline::acceptNext(Lock &lock) {
  // The job stays at the front until it is accepted, which keeps other threads from the next one.
  Job &job = *queue_.front();
  job.isReady = false;
  FragmentSink::Work work;
  std::exception_ptr failure = runUnlocked(lock, [&] { work = accept(job); });
  std::unique_ptr<Job> owner = std::move(queue_.front());
  queue_.pop_front();
  if (failure && !failure_)
    failure_ = failure;
  announceChange();

  if (std::exception_ptr late = work ? runUnlocked(lock, work) : nullptr) {
    // It comes earlier in the document than whatever has failed to be accepted since.
    failure_ = late;
    announceChange();
  }
  spare_.push_back(std::move(owner));
}

FragmentSink::Work Pipeline::accept(Job &job) {
  try {
    if (job.failure)
      std::rethrow_exception(job.failure);
  } catch (const Fault &fault) {
    throw sequencer_.errorAtNext(fault);
  }
  Piece &piece = job.piece;
  if (!sequencer_.accept(piece))
    return {};
  if (sizeToExpect_ && sequencer_.isPastProlog() && !piece.chunk.isLast()) {
    // An estimate that is too high costs address space only, but even that may be limited.
    constexpr uint64_t mostToExpect = uint64_t{256} << 20;
    double size = std::min(std::exchange(sizeToExpect_, 0), mostToExpect);
    sink_.expect(piece.fragment, size / static_cast<double>(sequencer_.acceptedSize()));
  }
  return sink_.take(piece.fragment, piece.placement, sequencer_.stitcher());
}

void Pipeline::announceChange() {
  ++changeCount_;
  changeCount_.notify_all();
}

void Pipeline::awaitChange(Lock &lock) {
  uint32_t seen = changeCount_;
  lock.unlock();
  // The usual wait is for another thread to read a chunk, which takes less time than waking up.
  for (int tries = 0; tries < 200 && changeCount_ == seen; ++tries)
    std::this_thread::yield();
  changeCount_.wait(seen);
  lock.lock();
}

} // namespace xpathc
