"""Opens a QTI 2.1 package, and has pyslet, an independent implementation, score its items."""

from copy import deepcopy
from functools import cache

from lxml import etree
from pyslet.qtiv2.variables import ItemSessionState
from pyslet.qtiv2.xml import QTIDocument

from tests.exports.readers.model import Box, Draw, Question, around_boxes, shown_text
from tests.exports.readers.packages import open_package, parse

_KINDS = {
    "textEntryInteraction": "number",
    "choiceInteraction": "choice",
    "extendedTextInteraction": "essay",
}


def read(path):
    files, resources = open_package(path)
    (test,) = resources["imsqti_test_xmlv2p1"]
    items = {resource.get("href"): resource for resource in resources["imsqti_item_xmlv2p1"]}
    root = parse(files[test.get("href")])
    assert sorted(root.xpath("//assessmentItemRef/@href")) == sorted(items)
    assert len(set(root.xpath("//@identifier"))) == len(root.xpath("//@identifier")) - 1  # SCORE

    def drawn(element):
        if element.tag == "assessmentItemRef":
            return _question(items[element.get("href")], files)
        members = element.xpath("assessmentSection | assessmentItemRef")
        return Draw(
            [drawn(member) for member in members], int(element.find("selection").get("select"))
        )

    return [
        drawn(section) for section in root.xpath("testPart/assessmentSection/assessmentSection")
    ]


def _question(resource, files):
    content = files[resource.get("href")]
    item = parse(content)
    links = item.xpath("//img/@src")
    assert set(links) <= set(resource.xpath("file/@href"))
    used = item.xpath(
        "//variable/@identifier | //setOutcomeValue/@identifier | //@outcomeIdentifier"
    )
    declared = item.xpath("responseDeclaration/@identifier | outcomeDeclaration/@identifier")
    assert {*used, *item.xpath("//@responseIdentifier")} <= set(declared)
    document = QTIDocument()
    document.read(src=_without_texts(content))

    body, kinds = deepcopy(item.find("itemBody")), {}
    etree.strip_elements(body, "rubricBlock", with_tail=False)
    for interaction in list(body.iter(*_KINDS)):
        name = interaction.get("responseIdentifier")
        kinds[name], interaction.tag = _KINDS[interaction.tag], "span"
        if interaction.get("maxChoices") == "0":
            kinds[name] = "ticks"
        interaction.text = f"⟦{name}⟧"
    text = _text(body)
    boxes = []
    for name, before, after in around_boxes(text, r"⟦(\w+)⟧"):
        own = name.replace("RESPONSE", "SCORE")
        most = float(item.xpath("number(outcomeDeclaration[@identifier=$n]/@normalMaximum)", n=own))
        mark = _marker(document.root, item, name, most)
        boxes.append(Box(kinds[name], most, before, after, mark))
    solution = _text(item.find("modalFeedback[@identifier='solution']"))
    return Question(item.get("label"), text, solution, boxes, [files[link] for link in links])


def _without_texts(content):
    """Scoring needs none of them, and pyslet's parser is slow."""
    root = etree.fromstring(content)
    etree.strip_elements(root, "{*}itemBody", "{*}modalFeedback")
    return etree.tostring(root)


def _text(element):
    return shown_text(etree.tostring(element, encoding="unicode", method="html"))


def _marker(scorer, item, name, most):
    @cache
    def text_of(feedback):
        return _text(feedback)

    def mark(response):
        session = ItemSessionState(scorer)
        session.begin_session()
        session.begin_attempt()
        is_multiple = item.xpath("*[@identifier=$n][@cardinality='multiple']", n=name)
        session[name].set_value(list(response) or None if is_multiple else response)
        session.end_attempt()
        shown = [
            text_of(feedback)
            for feedback in item.iter("modalFeedback")
            if session[feedback.get("outcomeIdentifier")].value == feedback.get("identifier")
        ]
        assert shown[-1].startswith("Worked solution")
        return session["SCORE"].value / most, "".join(shown[:-1])

    return mark
