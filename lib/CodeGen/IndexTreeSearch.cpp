// Barbay's search for descendant-only twigs ("Index-Trees for Descendant Tree Queries in the
// Comparison Model", section 3.1). It tours the pattern, and moves each node's cursor to the first
// label that can still match its neighbour's, until a whole tour moves no ancestor. Unlike the
// paper, it looks for a descendant in the stream itself, whose starts are in order, and needs the
// tree only for ancestors.
#include "lib/CodeGen/Rows.h"
#include "lib/CodeGen/Scan.h"

#include "xpathc/IR/Rows.h"

#include <deque>

namespace xpathc::codegen {
namespace {

class TreeSearch {
public:
  TreeSearch(Generator &g, const Op &join) : g_(g), join_(join), hasMoved_("moved", false) {
    for (const Op *input : join.operands)
      inputs_.emplace_back(g, input);
  }

  /// The paper's Enumerate, with Next inside it.
  void run(const RowConsumer &consume) {
    loop("tour", [&](const Loop &tours) {
      hasMoved_.set(false);
      visit(0, rootNode, tours);
      tours.again.jumpIf(*hasMoved_);
      const Scan &output = inputs_[ir::columnNodesOf(join_.pattern)[0]];
      consume({{output.cursor().node()}});
      output.next();
    });
  }

private:
  void visit(uint32_t node, U32 from, const Loop &tours) {
    Scan &input = inputs_[node];
    tours.exitIf(input.seek(from, noNode, Search::Exponential) == noNode);
    for (uint32_t child : ir::childrenOf(join_.pattern, node)) {
      visit(child, Cursor::after(input.position()), tours);
      U32 below = inputs_[child].position();
      when(input.cursor().node().end() <= below, [&] {
        searchAncestor(input, below);
        hasMoved_.set(true);
        tours.exitIf(input.position() == noNode);
      });
    }
  }

  /// SearchInTree: to the first label from here on that ends after `id`.
  void searchAncestor(const Scan &input, U32 id) const {
    const Cursor &cursor = input.cursor();
    const Op *source = input.source();
    if (!source->is(Opcode::Stream) || source->properties.flat)
      return cursor.skipEndedBy(id, input.endSearch(Search::Exponential));

    Ptr<const IndexTree> tree = g_.bindings.indexTree(source->test);
    Ids ends = tree.get(&IndexTree::end);
    Var<uint32_t> slot("slot", tree.get(&IndexTree::slotOfRow)[*cursor.row]);
    auto groupEnd = [&] { return tree.get(&IndexTree::groupEnd)[*slot]; };
    loop("climb", [&](const Loop &groups) {
      g_.counters.add(source, Counter::Labels, 1);
      groups.exitIf(ends[groupEnd() - 1] > id);
      slot.set(tree.get(&IndexTree::exit)[*slot]);
    });
    slot.add(cursor.search(ends.at(*slot), groupEnd() - *slot, id + 1, 0));
    cursor.row.set(tree.get(&IndexTree::rowOfSlot)[*slot]);
  }

  Generator &g_;
  const Op &join_;
  std::deque<Scan> inputs_;
  Var<bool> hasMoved_;
};

} // namespace

void searchIndexTrees(Generator &g, const Op &join, const RowConsumer &consume) {
  TreeSearch(g, join).run(consume);
}

} // namespace xpathc::codegen
