// libxml2, with its elements numbered so that it sorts quickly.
#include "tools/xpathc-bench/Engine.h"
#include "xpathc/Error.h"

#include <libxml/parser.h>
#include <libxml/xpathInternals.h>

namespace xpathc::bench {
namespace {

template <auto Release> struct Releaser {
  void operator()(auto *pointer) const { Release(pointer); }
};
template <class Type, auto Release> using Owned = std::unique_ptr<Type, Releaser<Release>>;

std::string_view view(const xmlChar *text) {
  return text ? reinterpret_cast<const char *>(text) : "";
}

/// xmlXPathOrderDocElems leaves each element's rank, negated, in place of its content.
uint64_t rankOf(const xmlNode *node) {
  return node->type == XML_ELEMENT_NODE ? -reinterpret_cast<intptr_t>(node->content) : 0;
}

void addNode(Answer &answer, xmlNode *node) {
  if (const auto *space = reinterpret_cast<xmlNs *>(node); space->type == XML_NAMESPACE_DECL)
    return answer.addNode(NodeKind::Namespace, rankOf(reinterpret_cast<xmlNode *>(space->next)),
                          view(space->prefix), view(space->href));
  if (node->type == XML_DOCUMENT_NODE)
    return answer.addNode(NodeKind::Root, 0, "", "");
  if (node->type == XML_ELEMENT_NODE)
    return answer.addNode(NodeKind::Element, rankOf(node), view(node->name), "");

  Owned<xmlXPathObject, xmlXPathFreeObject> value(
      xmlXPathWrapString(xmlXPathCastNodeToString(node)));
  auto add = [&](NodeKind kind, std::string_view name) {
    answer.addNode(kind, rankOf(node->parent), name, view(value->stringval));
  };
  if (node->type == XML_ATTRIBUTE_NODE)
    add(NodeKind::Attribute, view(node->name));
  else if (node->type == XML_PI_NODE)
    add(NodeKind::Instruction, view(node->name));
  else
    add(node->type == XML_COMMENT_NODE ? NodeKind::Comment : NodeKind::Text, "");
}

class Libxml2Engine final : public Engine {
public:
  void load(const std::string &path) override {
    constexpr int options =
        XML_PARSE_NONET | XML_PARSE_NOCDATA | XML_PARSE_COMPACT | XML_PARSE_HUGE;
    document_.reset(xmlReadFile(path.c_str(), nullptr, options));
    if (!document_)
      throw Error(Place{path}, "libxml2 cannot read it");
    context_.reset(xmlXPathNewContext(document_.get()));
    context_->error = [](void *, auto) {};
  }

  void rankElements() override { xmlXPathOrderDocElems(document_.get()); }

  void compile(const std::string &query) override {
    query_.reset(
        xmlXPathCtxtCompile(context_.get(), reinterpret_cast<const xmlChar *>(query.c_str())));
    if (!query_)
      throw Error("it cannot compile the query");
  }

  void run() override {
    context_->node = reinterpret_cast<xmlNode *>(document_.get());
    result_.reset(xmlXPathCompiledEval(query_.get(), context_.get()));
    if (!result_)
      throw Error("it cannot evaluate the query");
  }

  Answer answer() const override {
    Answer answer;
    if (result_->type == XPATH_NUMBER)
      answer.addNumber(result_->floatval);
    else if (result_->type == XPATH_BOOLEAN)
      answer.addBoolean(result_->boolval);
    else if (result_->type == XPATH_STRING)
      answer.addString(view(result_->stringval));
    for (int index = 0; index < xmlXPathNodeSetGetLength(result_->nodesetval); ++index)
      addNode(answer, result_->nodesetval->nodeTab[index]);
    return answer;
  }

private:
  Owned<xmlDoc, xmlFreeDoc> document_;
  Owned<xmlXPathContext, xmlXPathFreeContext> context_;
  Owned<xmlXPathCompExpr, xmlXPathFreeCompExpr> query_;
  Owned<xmlXPathObject, xmlXPathFreeObject> result_;
};

} // namespace

std::unique_ptr<Engine> makeLibxml2() { return std::make_unique<Libxml2Engine>(); }

} // namespace xpathc::bench
