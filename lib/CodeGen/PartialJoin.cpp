// Partial joins: StackTreeDesc and StackTreeAnc (Al-Khalifa, Jagadish, Koudas, Patel, Srivastava
// and Wu), with the secondary relationship test and the outer form of Lukáš, Bača, Krátký and Ling.
//
// The descendants' side pushes its rows into the join, which pushes its own on. A last row marks
// the end, so that each join has one place where rows leave it, and its user is emitted once.
#include "lib/CodeGen/RowTables.h"
#include "lib/CodeGen/Scan.h"

#include "xpathc/IR/Rows.h"

namespace xpathc::codegen {
namespace {

/// The row that marks the end holds nothing that may be used.
using Pipe = std::function<void(const Row &, Bool isEnd)>;

void pushRows(Generator &g, const Op &rows, const Pipe &pipe);

Row concatenate(Row row, std::span<const RowCell> more) {
  row.insert(row.end(), more.begin(), more.end());
  return row;
}

/// What all forms share: which columns they test, and which they keep.
class Join {
protected:
  Join(Generator &g, const Op &op, const Pipe &pipe)
      : g(g), op(op), pipe(pipe), isSecondary(op.has(Flag::Secondary)) {
    if (isSecondary) {
      run.emplace("run", 0);
      for (size_t column = 1; column < ir::columnsOf(*op.operands[1]).size(); ++column)
        previous_.emplace_back("previous", noNode);
    }
  }

  std::span<const RowCell> keptOf(const Row &descendant) const {
    return std::span(descendant).subspan(isSecondary);
  }
  U32 keyOf(const Row &descendant, Bool isEnd) const {
    return select(isEnd, U32(noNode), keptOf(descendant)[0].node.id);
  }

  /// For an ancestor that contains the key.
  Bool isRelated(U32 ancestor, const Row &descendant) const {
    const Node &first = descendant[0].node;
    return op.axis == Axis::Child ? first.parent() == ancestor : ancestor < first.id;
  }

  /// Rows that differ only in the hidden column are adjacent, and form one run. An ancestor takes
  /// one row of each run, which removes the repeats that dropping the column would make.
  void noteRun(const Row &descendant) const {
    Bool differs = false;
    for (size_t index = 0; index < previous_.size(); ++index) {
      U32 id = keptOf(descendant)[index].node.id;
      differs = differs | (*previous_[index] != id);
      previous_[index].set(id);
    }
    if (run)
      run->add(differs.to<uint32_t>());
  }

  Generator &g;
  const Op &op;
  const Pipe &pipe;
  bool isSecondary;
  std::optional<Var<uint32_t>> run;

private:
  std::vector<Var<uint32_t>> previous_;
};

/// Either algorithm, where ancestors neither nest nor repeat: the stack would hold one entry.
class StacklessJoin : Join {
public:
  StacklessJoin(Generator &g, const Op &op, const Pipe &pipe) : Join(g, op, pipe) {
    Scan ancestors(g, op.input());
    Var<uint32_t> lastRun("run.taken", 0);
    pushRows(g, *op.operands[1], [&](const Row &descendant, Bool isEnd) {
      block("joined", [&](Label done) {
        when(!isEnd, [&] {
          U32 key = keyOf(descendant, false);
          noteRun(descendant);
          U32 ancestor = ancestors.seekAround(key, key, Search::Exponential);
          done.jumpIf(ancestor >= key);
          done.jumpIf(!isRelated(ancestor, descendant));
          if (run) {
            done.jumpIf(*lastRun == **run);
            lastRun.set(**run);
          }
        });
        pipe(concatenate({{ancestors.cursor().node()}}, keptOf(descendant)), isEnd);
      });
    });
  }
};

/// The stack of ancestors around the current descendant. Entry 0 stands below all others.
class StackJoin : protected Join {
protected:
  enum Field : uint32_t {
    RowIndex,
    Start,
    End,
    LastRun,
    Self,
    SelfTail,
    Inherited,
    InheritedTail,
    Width
  };

  StackJoin(Generator &g, const Op &op, const Pipe &pipe)
      : Join(g, op, pipe), ancestors(g, *op.input(),
                                     [&](const RowConsumer &add) {
                                       pushRows(g, *op.input(), [&](const Row &row, Bool isEnd) {
                                         when(!isEnd, [&] { add(row); });
                                       });
                                     }),
        stack(g, Width), next_("ancestor", 0) {
    push(0, maxNodeCount, noNode);
  }

  Words top() const { return stack.at(stack.size() - 1); }

  /// Leaves on the stack the ancestors that contain `key`.
  void advanceTo(U32 key, const Body &beforePop) const {
    loop("advance", [&](const Loop &rows) {
      Node ancestor = ancestors.keyAt(*next_);
      loop("pop", [&](const Loop &popping) {
        popping.exitIf(top()[End] > min(min(ancestor.id, key), maxNodeCount));
        beforePop();
        stack.truncate(stack.size() - 1);
      });
      rows.exitIf(ancestor.id >= key);
      when(Bool(op.has(Flag::Outer)) | (ancestor.end() > key),
           [&] { push(*next_, ancestor.id, ancestor.end()); });
      next_.add(1);
    });
  }

  RowTable ancestors;
  Records stack;

private:
  void push(U32 row, U32 start, U32 end) const {
    stack.append(std::vector<U32>{row, start, end, 0, 0, 0, 0, 0});
    g.counters.raise(&op, Counter::Entries, stack.size() - 1);
  }

  Var<uint32_t> next_;
};

/// Each descendant meets its ancestors at once, so rows leave in the descendants' order.
class StackTreeDesc : StackJoin {
public:
  StackTreeDesc(Generator &g, const Op &op, const Pipe &pipe) : StackJoin(g, op, pipe) {
    pushRows(g, *op.operands[1], [&](const Row &descendant, Bool isEnd) {
      advanceTo(keyOf(descendant, isEnd), [] {});
      Var<uint32_t> depth("depth", stack.size() - 1);
      loop("meet", [&](const Loop &entries) {
        Words entry = stack.at(*depth);
        when(!isEnd, [&] { entries.exitIf((*depth == 0) | !isRelated(entry[Start], descendant)); });
        pipe(concatenate({ancestors.at(entry[RowIndex])[0]}, descendant), isEnd);
        entries.exitIf(isEnd);
        depth.set(*depth - 1);
      });
    });
  }
};

/// An inner ancestor's rows must wait for those of the outer ones. They wait in its self-list, and
/// once it is popped in the inherit-list of the entry below. That of entry 0 is ready to leave.
class StackTreeAnc : StackJoin {
public:
  StackTreeAnc(Generator &g, const Op &op, const Pipe &pipe)
      : StackJoin(g, op, pipe), layout_(keptColumns(), 0), pool_(g, Payload + layout_.width()) {
    pool_.append(std::vector<U32>(Payload + layout_.width(), 0));
    if (op.has(Flag::Outer))
      g.define(&op, groups_.emplace(g.frame()).list());
    pushRows(g, *op.operands[1], [&](const Row &descendant, Bool isEnd) {
      advanceTo(keyOf(descendant, isEnd), [&] { passListsDown(); });
      when(!isEnd, [&] { meetAncestors(descendant); });
      drain(isEnd);
    });
  }

private:
  /// Of a link in a list. Link 0 stands for none.
  enum Link : uint32_t { Next, Ancestor, Payload };

  std::vector<ir::RowColumn> keptColumns() const {
    std::vector<ir::RowColumn> columns = ir::columnsOf(op);
    columns.erase(columns.begin(), columns.begin() + ir::columnsOf(*op.input()).size());
    return columns;
  }

  /// A list is two words: its first link and its last.
  void splice(Words list, U32 first, U32 last) const {
    when(first != 0, [&] {
      select(list[0] == 0, list, pool_.at(list[1]).at(U32(Next))).store(first);
      list.at(U32(1)).store(last);
    });
  }

  void addLink(Words list, U32 ancestor, std::span<const RowCell> cells) const {
    U32 link = pool_.size();
    std::vector<U32> words{0, ancestor};
    layout_.appendWords(cells, words);
    pool_.append(words);
    splice(list, link, link);
    g.counters.raise(&op, Counter::Entries, link);
  }

  void meetAncestors(const Row &descendant) const {
    noteRun(descendant);
    block("met", [&](Label done) {
      countDown(1, stack.size(), [&](U32 depth) {
        Words entry = stack.at(depth);
        Bool meets = isRelated(entry[Start], descendant);
        if (run)
          meets = meets & (entry[LastRun] != **run);
        else
          done.jumpIf(!meets);
        when(meets, [&] {
          entry.at(U32(LastRun)).store(run ? **run : U32(0));
          Bool leavesNow = Bool(!groups_) & (depth == 1);
          addLink(select(leavesNow, stack.at(0).at(U32(Inherited)), entry.at(U32(Self))),
                  entry[RowIndex], keptOf(descendant));
        });
      });
    });
  }

  void passListsDown() const {
    Words entry = top();
    Words below = stack.at(stack.size() - 2).at(U32(Inherited));
    if (groups_)
      addLink(below, entry[RowIndex], std::vector{gather(entry[Self])});
    else
      splice(below, entry[Self], entry[SelfTail]);
    splice(below, entry[Inherited], entry[InheritedTail]);
  }

  /// The outer form gives one row for each ancestor, with its whole self-list in one cell.
  RowCell gather(U32 firstLink) const {
    U32 first = *groups_->size();
    Var<uint32_t> link("link", firstLink);
    loop("gather", [&](const Loop &links) {
      links.exitIf(*link == 0);
      groups_->push(g.bindings.node(pool_.at(*link)[Payload]));
      link.set(pool_.at(*link)[Next]);
    });
    return {{first}, *groups_->size()};
  }

  void drain(Bool isEnd) const {
    Words ready = stack.at(0).at(U32(Inherited));
    Var<uint32_t> link("link", ready[0]);
    ready.store(0);
    loop("drain", [&](const Loop &links) {
      Bool isLast = *link == 0;
      links.exitIf(isLast & !isEnd);
      Words record = pool_.at(*link);
      pipe(concatenate(ancestors.at(record[Ancestor]), layout_.read(g, record.at(U32(Payload)))),
           isLast);
      links.exitIf(isLast);
      link.set(record[Next]);
    });
    Bool nothingWaits = (stack.size() <= 2) & (top()[Self] == 0) & (top()[Inherited] == 0);
    when(nothingWaits, [&] { pool_.truncate(1); });
  }

  RowLayout layout_;
  Records pool_;
  std::optional<ListWriter> groups_;
};

void pushRows(Generator &g, const Op &rows, const Pipe &pipe) {
  if (holdsNodes(rows.type)) {
    Scan scan(g, &rows);
    loop("push", [&](const Loop &nodes) {
      Bool isEnd = scan.seek(rootNode, noNode, Search::Linear) == noNode;
      pipe({{scan.cursor().node()}}, isEnd);
      nodes.exitIf(isEnd);
      scan.next();
    });
    return;
  }
  Pipe counted = [&](const Row &row, Bool isEnd) {
    g.counters.add(&rows, Counter::Rows, (!isEnd).to<uint32_t>());
    pipe(row, isEnd);
  };
  if (rows.has(Flag::Stackless))
    StacklessJoin{g, rows, counted};
  else if (rows.has(Flag::ByDescendant))
    StackTreeDesc{g, rows, counted};
  else
    StackTreeAnc{g, rows, counted};
}

} // namespace

void forEachJoinedRow(Generator &g, const Op &join, const RowConsumer &consume) {
  pushRows(g, join, [&](const Row &row, Bool isEnd) { when(!isEnd, [&] { consume(row); }); });
}

} // namespace xpathc::codegen
