"""The platform's services: tokens, members and the gradebook. Its people are made up.

It follows Names and Role Provisioning Services 2.0, Assignment and Grade Services 2.0, and the
Security Framework's client credentials grant. Where Moodle and Canvas differ, `kind` chooses.
"""

import json
from collections import defaultdict
from dataclasses import dataclass
from datetime import datetime
from urllib.parse import urlencode

from tests.support.web.platform import LEARNER, LTI, SCOPES, Platform, json_reply

_READ_MEMBERS = "https://purl.imsglobal.org/spec/lti-nrps/scope/contextmembership.readonly"
_MEMBER_LIST = "application/vnd.ims.lti-nrps.v2.membershipcontainer+json"
_LINE_ITEM, _LINE_ITEMS = (
    f"application/vnd.ims.lis.v2.lineitem{s}+json" for s in ("", "container")
)


@dataclass
class Cell:
    points: float | None
    timestamp: float
    score: dict
    """As it was sent."""


class ServingPlatform(Platform):
    page_size, token_seconds = 2, 3600

    def __init__(self, clock, kind="moodle"):
        super().__init__(clock)
        self.kind = kind
        self.members, self.inactive, self.sections = defaultdict(list), set(), {}
        self.tokens, self.cells, self.made_line_items = {}, {}, []
        self.meddle = lambda request: None
        """A test's own. It sees each request first, and may give the reply."""
        self._assertions = set()

    def points_in(self, link):
        """By user, for those whose cell is not empty."""
        own = {u: c for (item, u), c in self.cells.items() if item == self.line_item_of(link)["id"]}
        return {user: cell.points for user, cell in own.items() if cell.points is not None}

    def line_item_of(self, link):
        return next(item for item in self._line_items() if item["resourceLinkId"] == link.id)

    def calls_to(self, ending):
        return [request for request in self.requests if request.path.endswith(f"/{ending}")]

    def scores_sent(self):
        return [json.loads(request.body) for request in self.calls_to("scores")]

    def answer(self, request):
        return self.meddle(request) or self.serve(request)

    def serve(self, request):
        match request.method, request.path.split("/")[1:]:
            case "POST", ["token"]:
                return self._give_token(request.fields)
            case "GET", ["contexts", context, "members"]:
                return self._refusal(request, _READ_MEMBERS) or self._list_members(request, context)
            case "GET", ["contexts", context, "line_items"]:
                return self._refusal(request, f"{SCOPES}lineitem") or self._list(request, context)
            case "POST", ["contexts", context, "line_items"]:
                return self._refusal(request, f"{SCOPES}lineitem") or self._make(request, context)
            case "POST", ["contexts", context, "line_items", _, "scores"]:
                return self._refusal(request, f"{SCOPES}score") or self._score(request, context)
        return super().answer(request)

    def _give_token(self, fields):
        assert fields["grant_type"] == "client_credentials"
        assert fields["client_assertion_type"].endswith("oauth:client-assertion-type:jwt-bearer")
        claims = self.from_tool(fields["client_assertion"], f"{self.url}/token")
        if claims["sub"] != self.client_id or claims["jti"] in self._assertions:
            return json_reply({"error": "invalid_client"}, 400)
        self._assertions.add(claims["jti"])
        token = f"token-{len(self._assertions)}"
        self.tokens[token] = (fields["scope"].split(), self.clock() + self.token_seconds)
        given = {"access_token": token, "token_type": "bearer", "expires_in": self.token_seconds}
        return json_reply(given | {"scope": fields["scope"]})

    def _refusal(self, request, scope):
        token = request.headers.get("Authorization", "").removeprefix("Bearer ")
        scopes, until = self.tokens.get(token, ((), 0))
        return None if scope in scopes and self.clock() < until else json_reply({}, 401)

    def _page(self, request, items):
        start = int(request.query.get("from", 0))
        end, here = start + self.page_size, f"{self.url}{request.path}"
        links = [f'<{here}?from=0>; rel="first"']
        if end < len(items):
            links.append(f'<{here}?{urlencode(request.query | {"from": end})}>; rel="next"')
        return items[start:end], {"Link": ",".join(links)}

    def _list_members(self, request, context):
        assert request.headers["Accept"] == _MEMBER_LIST
        users, headers = self._page(request, self.members[context])
        members = [self._member(user, "rlid" in request.query) for user in users]
        content = {"id": request.path, "context": {"id": context}, "members": members}
        return json_reply(content, media_type=_MEMBER_LIST, **headers)

    def _member(self, user, is_for_link):
        section = user.id in self.sections and json.dumps([self.sections[user.id]])
        optional = {
            "name": user.name,
            "email": user.email,
            "lis_person_sourcedid": user.sis_id,
            "status": user.id in self.inactive and "Inactive",
            "message": is_for_link
            and section
            and [{f"{LTI}custom": {"examsmith_section": section}}],
        }
        told = {name: value for name, value in optional.items() if value}
        return {"user_id": user.id, "roles": list(user.roles), **told}

    def _line_items(self):
        return [link.line_item for link in self.links if link.line_item] + self.made_line_items

    def _list(self, request, context):
        assert request.headers["Accept"] == _LINE_ITEMS
        own = [item for item in self._line_items() if f"/contexts/{context}/" in item["id"]]
        items, headers = self._page(request, own)
        return json_reply(items, media_type=_LINE_ITEMS, **headers)

    def _make(self, request, context):
        item = json.loads(request.body)
        assert request.headers["Content-Type"] == _LINE_ITEM
        assert item["label"] and item["scoreMaximum"] > 0
        if item["resourceLinkId"] not in (link.id for link in self.links):
            return json_reply({}, 404)
        item["id"] = f"{self.url}/contexts/{context}/line_items/{next(self._numbers)}?type=1"
        self.made_line_items.append(item)
        return json_reply(item, 201, _LINE_ITEM)

    def _score(self, request, context):
        assert request.headers["Content-Type"] == "application/vnd.ims.lis.v1.score+json"
        address = f"{self.url}{request.path.removesuffix('/scores')}?{urlencode(request.query)}"
        item = next((item for item in self._line_items() if item["id"] == address), None)
        if item is None:
            return json_reply({}, 404)
        score, is_canvas = json.loads(request.body), self.kind == "canvas"
        moment = datetime.fromisoformat(score["timestamp"])
        assert moment.tzinfo and score["activityProgress"]
        learners = {user.id for user in self.members[context] if LEARNER in user.roles}
        is_scaled = "scoreGiven" not in score or score.get("scoreMaximum", 0) > 0
        if score["userId"] not in learners - self.inactive or not is_scaled:
            if is_canvas:
                return _canvas_error("User not found in course or is not a student", 422)
            return json_reply({"reason": f"Incorrect score received{request.body.decode()}"}, 400)
        if cell := self.cells.get((address, score["userId"])):
            if is_canvas and moment.timestamp() < cell.timestamp:
                return _canvas_error(f"Provided timestamp of {moment} before last updated", 400)
            if not is_canvas and int(moment.timestamp()) <= int(cell.timestamp):
                return json_reply({"reason": "Refusing score with an earlier timestamp"}, 409)
        recorded, points = ("FullyGraded", "PendingManual")[: 1 + is_canvas], None
        if "scoreGiven" in score and score["gradingProgress"] in recorded:
            points = score["scoreGiven"] * item["scoreMaximum"] / score["scoreMaximum"]
        self.cells[address, score["userId"]] = Cell(points, moment.timestamp(), score)
        return 200, {}, b""


def _canvas_error(message, status):
    return json_reply({"errors": {"type": "error", "message": message}}, status)
