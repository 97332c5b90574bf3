"""Whether a platform's user and a student on a roster are one person."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from typing import Generic, NamedTuple, TypeVar

from examsmith.web.codes import digest
from examsmith.web.store.platform_users import Identity
from generator.exams.people import Person, name_words
from generator.files.tables import heading_key

_Key = TypeVar("_Key")

_MADE_UP = "lti-"
_SIS_HEADINGS = ("sisuserid", "idnumber", "orgdefinedid", "studentid")
_LOGIN_HEADINGS = ("sisloginid", "username")


class Signs(NamedTuple):
    """What someone is known by, in lower case."""

    ids: frozenset[str] = frozenset()
    """Ids and usernames. A roster's id may be either, or an e-mail address."""
    emails: frozenset[str] = frozenset()
    sis_ids: frozenset[str] = frozenset()
    """Those of the ids that are known to be the registry's."""
    names: frozenset[frozenset[str]] = frozenset()
    """Each as its words."""

    def plus(self, other: "Signs") -> "Signs":
        return Signs(
            self.ids | other.ids,
            self.emails | other.emails,
            self.sis_ids | other.sis_ids,
            self.names | other.names,
        )


def signs_of(someone: Person | Identity) -> Signs:
    if isinstance(someone, Identity):
        sis_ids, others = [someone.sis_id], [someone.username]
    else:
        cells = {heading_key(h): cell.removeprefix("#") for h, cell in someone.platform.items()}
        sis_ids = [cells.get(heading, "") for heading in _SIS_HEADINGS]
        others = [someone.id, *(cells.get(heading, "") for heading in _LOGIN_HEADINGS)]
    known = _folded([*sis_ids, *others, someone.email])
    emails = frozenset(sign for sign in known if "@" in sign)
    words = frozenset(name_words(someone.name.replace("-", " ")) - {""})
    return Signs(known - emails, emails, _folded(sis_ids), frozenset([words] if words else []))


def is_surely_one(one: Signs, other: Signs) -> bool:
    """An id or an address agrees, and nothing speaks against it. A name is never enough."""
    same_id, same_email = bool(one.ids & other.ids), bool(one.emails & other.emails)
    if one.sis_ids and other.sis_ids and not one.sis_ids & other.sis_ids:
        return False
    if same_id and same_email:
        return True
    if not (one.names and other.names):
        return same_email or (same_id and not (one.emails and other.emails))
    # One word will do, since a platform may have "Bob" where the registry has "Robert".
    return (same_id or same_email) and any(a & b for a in one.names for b in other.names)


def may_be_one(one: Signs, other: Signs) -> bool:
    """Whether they are alike enough for an instructor to be asked."""
    same_name = any(a <= b or b <= a for a in one.names for b in other.names)
    return same_name or shares_an_id(one, other)


def shares_an_id(one: Signs, other: Signs) -> bool:
    return bool(one.ids & other.ids or one.emails & other.emails)


def own_ids(identity: Identity, issuer: str) -> list[str]:
    """What someone who is on no roster can go by here, the best first. The last is made up."""
    made_up = _MADE_UP + digest(issuer, identity.subject)[:10]
    return [each for each in (identity.sis_id, identity.username, identity.email, made_up) if each]


def is_own_id(student: str, identity: Identity) -> bool:
    return student.startswith(_MADE_UP) or student in own_ids(identity, "")


class Directory(Generic[_Key]):
    """People, to be found by their ids and addresses."""

    def __init__(self, people: Mapping[_Key, Signs]) -> None:
        self._people: dict[_Key, Signs] = {}
        self._holders: dict[str, set[_Key]] = defaultdict(set)
        for key, signs in people.items():
            self.add(key, signs)

    def add(self, key: _Key, signs: Signs) -> None:
        self._people[key] = signs.plus(self._people.get(key, Signs()))
        for sign in signs.ids | signs.emails:
            self._holders[sign].add(key)

    def find(self, signs: Signs) -> _Key | None:
        """None unless it is surely one of them, and only one."""
        holders = {key for sign in signs.ids | signs.emails for key in self._holders.get(sign, ())}
        sure = [key for key in holders if is_surely_one(signs, self._people[key])]
        return sure[0] if len(sure) == 1 else None


def _folded(texts: Iterable[str]) -> frozenset[str]:
    return frozenset(text.casefold() for text in texts if text)
