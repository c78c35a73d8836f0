"""Documents, nodes and `xpath` give what lxml's do."""
import io

import pytest
from lxml import etree

import xpathc

XML = b"""<r xmlns:n="urn:n" v="1">lead<a id="1" n:k="x">one<b>2</b>tail<b>3</b></a>
<!--note--><a id="2"><n:c xml:lang="en"><b>4</b></n:c><?pi data?></a><a/></r>"""
NAMESPACES = {"m": "urn:n"}


def plain(result):
    if isinstance(result, list):
        return [plain(item) for item in result]
    if hasattr(result, "tail"):
        return (result.text, result.tail, result.sourceline)
    return result


@pytest.mark.parametrize("expression", [
    "//a", "a", "a[b]/b", ".//b", "..//b", "/r/a/@id", "//text()", "//m:c", "//@m:k", "comment()",
    "count(.//b)", "string(.)", "name(..)", "b = 2", "sum(//b)", "following-sibling::*[1]",
    "preceding::b", "ancestor-or-self::*[last()]", "*[2] | @*", ".//b[. > 2][1]", "lang('en')",
    "count(namespace::*)", "b[. = //b[last()]]", "processing-instruction()", ".",
])
def test_each_element_answers_as_in_lxml(expression):
    ours = xpathc.fromstring(XML).xpath("//*")
    theirs = etree.fromstring(XML).xpath("//*")
    assert len(ours) == len(theirs) == 8
    for node, element in zip(ours, theirs):
        expected = element.xpath(expression, namespaces=NAMESPACES)
        assert plain(node.xpath(expression, namespaces=NAMESPACES)) == plain(expected)


def test_a_document_starts_relative_paths_at_its_top_element():
    assert (xpathc.parse(io.BytesIO(XML)).xpath("a/@id")
            == etree.parse(io.BytesIO(XML)).xpath("a/@id") == ["1", "2"])


def test_elements_read_alike():
    ours = xpathc.fromstring(XML).xpath("//*")
    for node, element in zip(ours, etree.fromstring(XML).xpath("//*")):
        assert (node.tag, node.attrib, node.get("id", "-")) == (
            element.tag, dict(element.attrib), element.get("id", "-"))
        assert plain(list(node)) == plain(list(element))
        assert [plain(node[index]) for index in range(-len(node), 0)] == plain(list(element))
        assert plain(node.getparent()) == plain(element.getparent())


@pytest.mark.parametrize("expression, value", [
    ("//a[@id = $v]", "2"), ("//a[$v]", 2), ("//b[. > $v]", 2.5), ("//a[$v]", False), ("$v", True),
])
def test_variables_keep_their_types(expression, value):
    assert (plain(xpathc.fromstring(XML).xpath(expression, v=value))
            == plain(etree.fromstring(XML).xpath(expression, v=value)))


def test_a_variable_holds_nodes():
    top = xpathc.fromstring(XML)
    assert top.xpath("$these/@id", these=top.xpath("a")[::-1]) == ["1", "2"]
    assert top.xpath("$one/namespace::n", one=top.xpath("//b")[2]) == [("n", "urn:n")]
