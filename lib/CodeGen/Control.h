// Structured control flow: the generator nests as the generated code does.
#pragma once

#include "lib/CodeGen/Values.h"

#include <optional>

namespace xpathc::codegen {

using Body = std::function<void()>;

/// A place to jump to.
class Label {
public:
  explicit Label(std::string_view name) : block_(Emitter::current().newBlock(name)) {}

  void place() const { Emitter::current().enter(block_); }
  void jump() const { Emitter::current().jump(block_); }

  void jumpIf(Bool condition, Likelihood likelihood = Likelihood::Even) const {
    Label otherwise("else");
    choose(condition, *this, otherwise, likelihood);
    otherwise.place();
  }

  static void choose(Bool condition, Label whenTrue, Label whenFalse, Likelihood likelihood) {
    Emitter::current().branch(condition.raw(), whenTrue.block_, whenFalse.block_, likelihood);
  }

private:
  Emitter::Block block_;
};

struct Loop {
  Label again;
  Label exit;

  void exitIf(Bool condition) const { exit.jumpIf(condition); }
};

/// Runs `body`, which may jump to its own end.
inline void block(std::string_view name, const std::function<void(Label end)> &body) {
  Label end(name);
  body(end);
  end.place();
}

inline void when(Bool condition, const Body &body, Likelihood likelihood = Likelihood::Even) {
  Label then("then");
  Label end("endif");
  Label::choose(condition, then, end, likelihood);
  then.place();
  body();
  end.place();
}

inline void either(Bool condition, const Body &whenTrue, const Body &whenFalse,
                   Likelihood likelihood = Likelihood::Even) {
  block("endif", [&](Label end) {
    auto thenLeave = [&] {
      whenTrue();
      end.jump();
    };
    when(condition, thenLeave, likelihood);
    whenFalse();
  });
}

/// Repeats `body` until it jumps out.
inline void loop(std::string_view name, const std::function<void(const Loop &)> &body) {
  Loop labels{Label(name), Label(std::string(name) + ".end")};
  labels.again.place();
  body(labels);
  labels.again.jump();
  labels.exit.place();
}

/// From `first` up to `last`, which it excludes.
inline void countUp(U32 first, U32 last, const std::function<void(U32 index)> &body) {
  Var<uint32_t> index("index", first);
  loop("count", [&](const Loop &indexes) {
    indexes.exitIf(*index >= last);
    body(*index);
    index.add(1);
  });
}

/// The same numbers, from the greatest.
inline void countDown(U32 first, U32 last, const std::function<void(U32 index)> &body) {
  Var<uint32_t> index("index", last);
  loop("countdown", [&](const Loop &indexes) {
    indexes.exitIf(*index <= first);
    index.set(*index - 1);
    body(*index);
  });
}

/// Emits straight-line code where it runs only once, ahead of the loops around it.
template <class Make> auto once(Make make) {
  std::optional<decltype(make())> value;
  Emitter::current().inSetup([&] { value.emplace(make()); });
  return *value;
}

} // namespace xpathc::codegen
