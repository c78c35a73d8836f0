// Each format, from hand-made manifests and ids.
#include "runtime/Output/Printer.h"
#include "runtime/Xml/Reader.h"

#include <gtest/gtest.h>

#include <cmath>

namespace xpathc {
namespace {

const Manifest nodeSet{.cells = {CellType::Nodes}};

Manifest scalar(CellType type) { return {.shape = ResultShape::Scalar, .cells = {type}}; }

class PrinterTest : public testing::Test {
protected:
  PrinterTest() { load("<a i='1'><b>x</b><b>y</b></a>"); }

  /// Node n is on line 10 n.
  void load(std::string_view xml, const std::string &name = "f.xml") {
    NodeTable nodes = readXmlText(xml);
    for (NodeId node = 0; node < nodes.size(); ++node)
      nodes.line.push(10 * node);
    store_ = std::make_unique<Store>(std::move(nodes), name);
  }

  const Store &store() const { return *store_; }

  std::string nodes(const std::vector<NodeId> &ids, const PrintOptions &options = {},
                    const Manifest &manifest = nodeSet) {
    Writer out;
    Printer(manifest, *store_, options, out).takeNodes(ids);
    return std::string(out.pending());
  }

  std::string row(const Manifest &manifest, const std::vector<Cell> &cells,
                  const PrintOptions &options) {
    Writer out;
    printPrologue(manifest, options, out);
    Printer(manifest, *store_, options, out).takeRow(cells);
    return std::string(out.pending());
  }

  std::string cell(std::string_view text, PrintOptions options = {.format = Format::Csv}) {
    options.header = false;
    return row(scalar(CellType::String), {{.text = Text::of(text)}}, options);
  }

private:
  std::unique_ptr<Store> store_;
};

TEST_F(PrinterTest, PrefixesAsGrepDoes) {
  EXPECT_EQ(nodes({3}, {.withFile = true, .withLine = true}), "f.xml:30:<b>x</b>\n");
  EXPECT_EQ(nodes({2, 5}, {.format = Format::Path, .terminator = ';'}), "/a[1]/@i;/a[1]/b[2];");
  EXPECT_EQ(row(scalar(CellType::Bool), {{}}, {.withFile = true, .withLine = true}),
            "f.xml:false\n");
}

TEST_F(PrinterTest, PrintsNoLineIfTheDocumentHasNone) {
  Store plain(readXmlText("<a/>"), "f.xml");
  Writer out;
  Printer(nodeSet, plain, {.withLine = true}, out).takeNodes(std::vector<NodeId>{1});
  EXPECT_EQ(out.pending(), "<a/>\n");
}

TEST_F(PrinterTest, StopsAtTheLimit) {
  Manifest pairs{.shape = ResultShape::Tuples, .cells = {CellType::Nodes, CellType::Nodes}};
  Writer out;
  Printer printer(pairs, store(), {.format = Format::Text}, out, 2);
  EXPECT_TRUE(printer.takeNodes(std::vector<NodeId>{2, 3}));
  EXPECT_FALSE(printer.takeNodes(std::vector<NodeId>{2, 5, 3, 5}));
  EXPECT_EQ(printer.count(), 2);
  EXPECT_EQ(out.pending(), "1\tx\n1\ty\n");
}

TEST_F(PrinterTest, DescribesNodesInJson) {
  load("<p:a xmlns:p='u' i='1' p:j='2'>x<?t d?></p:a>", "caf\xE9");
  EXPECT_EQ(nodes({1, 2, 5}, {.format = Format::JsonLines}),
            R"({"kind":"element","name":"p:a","namespace":"u","attributes":{"i":"1","p:j":"2"},)"
            R"("value":"x"}
{"kind":"attribute","name":"i","namespace":null,"value":"1"}
{"kind":"processing-instruction","name":"t","value":"d"}
)");
  EXPECT_EQ(nodes({4}, {.format = Format::Json, .withFile = true, .withLine = true}),
            ",\n{\"file\":\"caf\uFFFD\",\"line\":40,\"kind\":\"text\",\"value\":\"x\"}");
}

TEST_F(PrinterTest, WritesValuesInJson) {
  PrintOptions json{.format = Format::JsonLines};
  EXPECT_EQ(nodes({3}, json, {.cells = {CellType::Values}}), "{\"value\":\"x\"}\n");
  EXPECT_EQ(row(scalar(CellType::Number), {{.number = -0.5}}, json), "{\"value\":-0.5}\n");
  EXPECT_EQ(row(scalar(CellType::Number), {{.number = NAN}}, json), "{\"value\":null}\n");
  EXPECT_EQ(row(scalar(CellType::Number), {{.number = INFINITY}}, json), "{\"value\":null}\n");
  EXPECT_EQ(cell("\xFF", json), "{\"value\":\"\uFFFD\"}\n");
}

TEST_F(PrinterTest, ARowsShapeComesFromTheManifest) {
  Manifest manifest{.shape = ResultShape::Rows,
                    .cells = {CellType::Nodes, CellType::Nodes, CellType::Values},
                    .isSingle = {true, false, false},
                    .columnNames = {"line", "line", "line_2"}};
  NodeId ids[] = {3, 5};
  std::vector<Cell> cells{{}, {ids + 1, 1}, {ids, 2}};
  EXPECT_EQ(row(manifest, cells, {.format = Format::JsonLines, .withLine = true}),
            R"({"line_4":50,"line":null,"line_3":["y"],"line_2":["x","y"]})"
            "\n");
  EXPECT_EQ(row(manifest, cells, {.format = Format::Csv, .withFile = true}),
            "file,line,line_3,line_2\nf.xml,,y,x y\n");
}

TEST_F(PrinterTest, CountsMakeOneJsonArray) {
  PrintOptions options{.format = Format::Json, .withFile = true, .withLine = true};
  Writer counts;
  printCount(2, "a", options, counts);
  printCount(0, "b", options, counts);
  Writer out;
  printCountPrologue(options, out);
  out.put(counts.pending().substr(leadingSeparatorSize(options)));
  printEpilogue(options, true, out);
  EXPECT_EQ(out.pending(), "[\n{\"file\":\"a\",\"count\":2},\n{\"file\":\"b\",\"count\":0}\n]\n");
}

TEST_F(PrinterTest, GuardsFormulasButNotNumbers) {
  for (std::string formula : {"=1", "@a", "+a", "-", "--1", "-1+1", "- 1", "-Infinity", "\t1"})
    EXPECT_EQ(cell(formula), "'" + formula + "\n");
  for (std::string plain : {"-5", "+5", "-.5", "-1.5e-3", "a=1"})
    EXPECT_EQ(cell(plain), plain + "\n");
  EXPECT_EQ(cell("=a,\"b"), "\"'=a,\"\"b\"\n");
  EXPECT_EQ(cell("=1", {.format = Format::Csv, .rawCells = true}), "=1\n");

  Manifest named{.shape = ResultShape::Rows, .cells = {CellType::Bool}, .columnNames = {"@i"}};
  EXPECT_EQ(row(named, {{}}, {.format = Format::Tsv}), "'@i\nfalse\n");
}

TEST_F(PrinterTest, ARecordIsNeverBlank) {
  EXPECT_EQ(cell(""), "\"\"\n");
  EXPECT_EQ(cell("", {.format = Format::Tsv}), "\"\"\n");
  EXPECT_EQ(cell("", {.format = Format::Csv, .withLine = true}), ",\n");
}

TEST_F(PrinterTest, NoControlCharacterReachesATerminal) {
  load("<a xmlns='\u009B' i='\u009B'>\u009B<!--\u009B--><?t \u009B?></a>", "\x9B\u009B");
  for (Format format :
       {Format::Xml, Format::Text, Format::Path, Format::Json, Format::Csv, Format::Tsv}) {
    std::string text = nodes({0, 1, 2, 3, 4}, {.format = format, .withFile = true, .colour = true});
    EXPECT_EQ(text.find('\x9B'), std::string::npos) << text;
    EXPECT_EQ(text.find('\033') != std::string::npos, format <= Format::Path) << text;
  }
}

TEST_F(PrinterTest, DeclaresTheNamespacesInScope) {
  load("<a xmlns='u' xmlns:p='old'><b xmlns='' xmlns:p='new'><c/></b><d/></a>");
  EXPECT_EQ(nodes({4, 3, 2}), R"(<d xmlns="u" xmlns:p="old"/>
<c xmlns:p="new"/>
<b xmlns="" xmlns:p="new"><c/></b>
)");
}

// Quadratic work would take minutes.
TEST_F(PrinterTest, ScopesDoNotCostTheirDepth) {
  constexpr NodeId depth = 60'000;
  std::string xml;
  for (NodeId level = 1; level <= depth; ++level)
    xml += "<a xmlns:p='" + std::to_string(level) + "'><b/>";
  for (NodeId level = 1; level <= depth; ++level)
    xml += "</a>";
  load(xml);

  std::vector<NodeId> ids;
  std::string expected;
  for (NodeId step = 1; step <= depth; ++step) {
    for (NodeId level : {depth + 1 - step, step}) {
      ids.push_back(2 * level);
      expected += "<b xmlns:p=\"" + std::to_string(level) + "\"/>\n";
    }
  }
  EXPECT_TRUE(nodes(ids) == expected);
}

TEST(ProjectionToPrint, AddsOnlyWhatTheFormatShows) {
  Manifest manifest{.projection = {.textNodes = false, .text = false, .attributes = false},
                    .cells = {CellType::Nodes},
                    .resultKinds = kindSet(NodeKind::Element)};
  EXPECT_EQ(projectionToPrint(manifest, {.format = Format::None, .withLine = true}),
            manifest.projection);
  EXPECT_TRUE(projectionToPrint(manifest, {.format = Format::Path, .withLine = true}).lines);
  EXPECT_TRUE(projectionToPrint(manifest, {.format = Format::Json}).attributes);
  EXPECT_FALSE(projectionToPrint(manifest, {.format = Format::Csv}).attributes);
}

} // namespace
} // namespace xpathc
