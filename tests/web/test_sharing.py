"""Several markers on one part."""

from concurrent.futures import ThreadPoolExecutor

import pytest

from tests.support.web.marking import ESSAYS, build_lagging, write_essays
from tests.support.web.visitors import EXAM


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    return build_lagging(tmp_path_factory.mktemp("exam"), 20)


def hand(page):
    return [card.get("data-attempt") for card in page.all("#cards .item")]


def keep_up(marker, shown, begun=(), passed=()):
    """As the page's script does. Returns the marker's answers, and the reply."""
    lists = {"shown": shown, "begun": begun, "passed": passed}
    fields = {name: " ".join(attempts) for name, attempts in lists.items()}
    news = marker.post(
        f"{EXAM}/marking/queue", question="lagging", part="why", show="open", **fields
    )
    return news.all("#cards")[0].get("data-own").split(), news


def test_markers_who_arrive_at_once_on_two_machines_get_different_answers(
    open_campus, built, either_url, tmp_path
):
    one = open_campus(built, database=either_url)
    two = open_campus(built, database=either_url, clock=one.clock)
    write_essays(one, tmp_path / "essays.csv", 20)
    markers = [one.assistant(name) for name in ("Tam", "Uma", "Val")]
    elsewhere = two.visitor(type(markers[0]))
    elsewhere.client.cookies = markers[0].client.cookies
    markers[0] = elsewhere
    with ThreadPoolExecutor(3) as pool:
        pages = list(pool.map(lambda marker: marker.get(ESSAYS), markers))
    assert len({attempt for page in pages for attempt in hand(page)}) == 18
    for marker, page in zip(markers, pages, strict=True):
        assert marker.send(page.all(".item")[0], points="1").status == 200
    own, news = keep_up(markers[1], hand(pages[1])[1:])
    assert own[:5] == hand(pages[1])[1:] and own[5:] == hand(news) and len(own) == 6
    assert news.texts("#progress") == ["17 left of 20, with 10 in other markers' hands."]


def test_a_latecomer_gets_the_far_end_of_a_colleagues_hand(either_campus, tmp_path):
    write_essays(either_campus, tmp_path / "essays.csv", 5)
    tam, uma = either_campus.assistant("Tam"), either_campus.assistant("Uma")
    tams, umas = hand(tam.get(ESSAYS)), hand(uma.get(ESSAYS))
    assert len(tams) == 5 and umas == [tams[4], tams[3]]
    assert keep_up(tam, tams, begun=tams[:1])[0] == tams[:3]
    # He had begun on both after all. She keeps the one that she is at.
    assert keep_up(tam, tams, begun=tams[3:])[0] == tams[:4]
    assert keep_up(uma, umas, begun=umas[:1])[0] == [tams[4]]


@pytest.mark.parametrize("says_so", [True, False])
def test_the_answers_of_a_marker_who_leaves_go_to_others(campus, tmp_path, says_so):
    write_essays(campus, tmp_path / "essays.csv", 1)
    tam, uma = campus.assistant("Tam"), campus.assistant("Uma")
    tams = hand(tam.get(ESSAYS))
    for _ in range(2):
        campus.clock.pass_minutes(2)
        keep_up(tam, tams)
    page = uma.get(ESSAYS)
    assert not hand(page) and len(page.all("#others .item")) == 1
    if says_so:
        tam.post(f"{EXAM}/marking/queue", question="lagging", part="why", leave="")
    else:
        campus.clock.pass_minutes(3)
    assert hand(uma.get(ESSAYS)) == tams


def test_one_marker_reaches_everything(campus, tmp_path):
    write_essays(campus, tmp_path / "essays.csv", 8)
    marker = campus.instructor
    first = hand(page := marker.get(ESSAYS))
    assert len({*first, *hand(marker.get(f"{ESSAYS}&skip=6"))}) == 8
    assert len(keep_up(marker, first, passed=first[:3])[0]) == 8
    for card in page.all(".item"):
        marker.send(card, points="1")
    for card in marker.get(page.all("#more")[0].get("href")).all(".item"):
        marker.send(card, points="1")
    assert marker.get(ESSAYS).texts("#progress") == ["0 left of 8."]


def test_comments_are_offered_commonest_first(campus, tmp_path):
    write_essays(campus, tmp_path / "essays.csv", 4)
    marker = campus.instructor
    cards = marker.get(ESSAYS).all(".item")
    for card, why in zip(cards, ("Area?", "Vague.", "Vague.", "Tpyo"), strict=True):
        page = marker.send(card, points="1", why=why)
    assert marker.send(page.all(".item")[0], why="Typo").texts(".standing strong") == ["1 of 3"]
    offered = campus.assistant("Tam").get(ESSAYS).all("#comments option")
    assert [option.get("value") for option in offered] == ["Vague.", "Area?", "Typo"]
