// Prints node tables, and supplies documents to make them from.
#include "test/unit/Xml/Describe.h"

#include "xpathc/Error.h"

#include <stdexcept>

namespace xpathc::test {
namespace {

void require(bool holds) {
  if (!holds)
    throw std::logic_error("the columns of the table disagree");
}

std::string expandedName(const TagTable &tags, Tag tag) {
  std::string uri(tags.uri(tag));
  return (uri.empty() ? "" : "{" + uri + "}").append(tags.localName(tag));
}

std::string describeNode(const NodeTable &table, NodeId node) {
  std::string name = expandedName(table.tags, table.tag[node]);
  if (table.kind(node) == NodeKind::Element)
    return "(" + name;
  std::string value(table.stringValue(node));
  switch (table.kind(node)) {
  case NodeKind::Attribute:
    return "@" + name + "=" + value;
  case NodeKind::Comment:
    return "!" + value + "!";
  case NodeKind::Instruction:
    return "?" + name + " " + value + "?";
  default:
    return "'" + value + "'";
  }
}

std::string describeColumns(const NodeTable &table) {
  std::string out;
  for (const Column<uint32_t> *column :
       {&table.tag, &table.end, &table.parent, &table.offset, &table.line, &table.idAttributes}) {
    for (uint32_t value : *column)
      out.append(std::to_string(value)).append(" ");
    out += '\n';
  }
  for (const NamespaceDeclaration &declaration : table.namespaces) {
    out.append(std::to_string(declaration.element)).append(" ");
    out.append(table.valueAt(declaration.prefixOffset)).append("=");
    out.append(table.valueAt(declaration.uriOffset)).append("\n");
  }
  for (uint32_t index = 0; index < table.tags.size(); ++index)
    out.append(table.tags.qualifiedName(table.tags.at(index))).append(" ");
  return out;
}

} // namespace

std::string describeTree(const NodeTable &table) {
  require(table.end[rootNode] == table.size() && table.offset.size() == table.size() + 1);
  std::string out;
  std::vector<NodeId> open{rootNode};
  for (NodeId node = rootNode + 1; node < table.size(); ++node) {
    require(table.parent[node] == open.back());
    out.append(out.empty() ? "" : " ").append(describeNode(table, node));
    for (open.push_back(node); open.size() > 1 && table.end[open.back()] == node + 1;
         open.pop_back())
      out += table.kind(open.back()) == NodeKind::Element ? ")" : "";
  }
  return out;
}

std::string describe(std::string_view xml, const ReadOptions &options) {
  try {
    return describeTree(readXmlText(xml, "t", options));
  } catch (const Error &error) {
    return error.what();
  }
}

std::string describeExactly(std::string_view xml, const ReadOptions &options) {
  try {
    NodeTable table = readXmlText(xml, "t", options);
    return describeTree(table) + "\n" + describeColumns(table);
  } catch (const Error &error) {
    return error.report();
  }
}

std::string warningsOf(std::string_view xml, ReadOptions options) {
  std::string warnings;
  options.warn = [&](const Error &warning) { warnings += warning.report("warning"); };
  describe(xml, options);
  return warnings;
}

bool contains(std::string_view text, std::string_view part) { return text.find(part) != text.npos; }

std::string repeat(std::string_view text, size_t count) {
  std::string out;
  while (count-- > 0)
    out += text;
  return out;
}

const std::vector<std::string> &sampleDocuments() {
  static const std::vector<std::string> documents = {
      // Tags that repeat, and so take the scanner's fast path, in changing namespace scopes.
      "<r>" +
          repeat("<e>1<e/><e><r></r></e>a text that is longer than one fixed copy</e><r/>"
                 "<e xmlns='u'><e/><e>2</e></e><twenty-one-bytes-long></twenty-one-bytes-long>",
                 3) +
          "</r>",

      "<r xmlns:p='u'>" +
          repeat("<e k='1'/><e k=''>t</e><e k=']'/><e k='\"'/><e p:k='2'/><e xml:id='i'/>"
                 "<e xmlns:p='v'><e p:k='3'/></e>",
                 2) +
          "</r>",

      "<?xml version='1.0'?>\r\n<!-- <a> --><?p <b> ?>\n<r a='1>2' "
      "b=\"]]>'\">one<![CDATA[<x></r>]]>"
      "<![CDATA[]]>two<!-- <![CDATA[ <y> --><e/>é\r\n<e k='&lt;&#10;\r\n'>]]&gt;<?q </e><!-- ?></e>"
      "<![CDATA[<!-- <z/>\r\n]] ]]]>語<a-rather-long-element-name>&#x1F600;\r"
      "</a-rather-long-element-name ><f><g><h/></g></f></r>\n<!-- </r> --><?z?>\n",

      ("<r xmlns='d' xmlns:p='u'><p:a p:k='1' k='2'><b xmlns=''><c/><p:a xmlns:p='v' p:k='3'/></b>"
       "<c/></p:a><a q:k='1' p:k='2' xmlns:q='w' xml:id='i'><q:b xml:lang='en'>x</q:b></a><p:a/>"
       "<c xmlns:q='u'><q:a q:j='' p:k=''/></c></r>"),

      "<!DOCTYPE r [\n<!-- <c> --><?in dtd?><!ENTITY t 'text'><!ENTITY m '<i "
      "k=\"&t;\">&t;</i>t&#13;'>"
      "<!ENTITY n 'a&m;<![CDATA[<]]>'><!ELEMENT r ANY>"
      "<!ATTLIST e id ID #IMPLIED d CDATA ' &t; ' n NMTOKENS ' a  b ' xmlns:p CDATA 'u'>]>\n"
      "<r>x&t;&n;y<e id=' k '><p:f/></e><e d='&t;' n='  c '/>&m;<![CDATA[<a>]]>&n;</r>"};
  return documents;
}

std::string mutatedDocument(std::mt19937 &random) {
  static constexpr std::string_view insertions[] = {
      "<",    ">",   "/",    "&",    ";",         "'",        "\"",           "=",
      " ",    "\r",  "\n",   "\t",   "]]>",       "]",        "--",           "<!--",
      "-->",  "<?",  "?>",   ":",    "<![CDATA[", "<e>",      "</e>",         "<e/>",
      "&m;",  "&t;", "&#0;", "&#9;", "p:",        " k='v'",   " xmlns:p='w'", " xmlns=''",
      "\x01", "é",   "\xC3", "\x80", "1",         "\xFF\xFF", "\xEF\xBF\xBE", "</r>"};
  std::string xml = sampleDocuments()[random() % sampleDocuments().size()];
  size_t first = xml.starts_with("<?xml") ? xml.find('>') + 1 : 1;
  for (size_t changes = 1 + random() % 2; changes > 0; --changes) {
    size_t position = first + random() % (xml.size() - first);
    switch (random() % 4) {
    case 0:
      xml.erase(position, 1 + random() % 4);
      break;
    case 1:
      xml.insert(position, xml.substr(random() % xml.size(), random() % 12));
      break;
    default:
      xml.insert(position, insertions[random() % std::size(insertions)]);
    }
  }
  return xml;
}

} // namespace xpathc::test
