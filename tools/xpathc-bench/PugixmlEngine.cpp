// pugixml, keeping every node of the XPath data model.
#include "tools/xpathc-bench/Engine.h"
#include "xpathc/Error.h"

#include <pugixml.hpp>

#include <optional>
#include <unordered_map>

namespace xpathc::bench {
namespace {

std::string_view localName(std::string_view name) { return name.substr(name.find(':') + 1); }

NodeKind kindOf(pugi::xml_node node) {
  switch (node.type()) {
  case pugi::node_document:
    return NodeKind::Root;
  case pugi::node_element:
    return NodeKind::Element;
  case pugi::node_comment:
    return NodeKind::Comment;
  case pugi::node_pi:
    return NodeKind::Instruction;
  default:
    return NodeKind::Text;
  }
}

class PugixmlEngine final : public Engine {
public:
  void load(const std::string &path) override {
    constexpr unsigned allNodes =
        pugi::parse_default | pugi::parse_ws_pcdata | pugi::parse_comments | pugi::parse_pi;
    if (pugi::xml_parse_result result = document_.load_file(path.c_str(), allNodes); !result)
      throw Error(Place{path}, std::string("pugixml cannot read it: ") + result.description());
  }

  void rankElements() override {
    ranks_.emplace(document_.internal_object(), 0);
    document_.find_node([&](pugi::xml_node node) {
      if (node.type() == pugi::node_element)
        ranks_.emplace(node.internal_object(), ranks_.size());
      return false;
    });
  }

  void compile(const std::string &query) override { query_.emplace(query.c_str()); }

  void run() override {
    if (query_->return_type() == pugi::xpath_type_node_set)
      nodes_ = query_->evaluate_node_set(document_);
    else if (query_->return_type() == pugi::xpath_type_number)
      number_ = query_->evaluate_number(document_);
    else
      text_ = query_->evaluate_string(document_);
  }

  Answer answer() const override {
    Answer answer;
    for (const pugi::xpath_node &node : nodes_)
      addNode(answer, node);
    if (query_->return_type() == pugi::xpath_type_number)
      answer.addNumber(number_);
    else if (query_->return_type() != pugi::xpath_type_node_set)
      answer.addString(text_);
    return answer;
  }

private:
  void addNode(Answer &answer, const pugi::xpath_node &found) const {
    if (pugi::xml_attribute attribute = found.attribute()) {
      answer.addNode(NodeKind::Attribute, ranks_.at(found.parent().internal_object()),
                     localName(attribute.name()), attribute.value());
      return;
    }
    pugi::xml_node node = found.node();
    pugi::xml_node ranked = kindSet(kindOf(node)) & parentKinds ? node : node.parent();
    answer.addNode(kindOf(node), ranks_.at(ranked.internal_object()), localName(node.name()),
                   node.value());
  }

  pugi::xml_document document_;
  std::unordered_map<const pugi::xml_node_struct *, uint64_t> ranks_;
  std::optional<pugi::xpath_query> query_;
  pugi::xpath_node_set nodes_;
  double number_ = 0;
  std::string text_;
};

} // namespace

std::unique_ptr<Engine> makePugixml() { return std::make_unique<PugixmlEngine>(); }

} // namespace xpathc::bench
