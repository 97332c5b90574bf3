"""A learning platform on loopback, written from 1EdTech's specifications. Its people are made up.

It follows LTI Core 1.3, the Security Framework 1.0 and Deep Linking 2.0, and signs with PyJWT.
Nothing here is taken from the site's own code.
"""

import json
import threading
import time
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cache
from html import escape
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from itertools import count
from urllib.parse import parse_qsl, urlsplit

import jwt
from cryptography.hazmat.primitives.asymmetric import rsa

LTI = "https://purl.imsglobal.org/spec/lti/claim/"
DEEP_LINKING = "https://purl.imsglobal.org/spec/lti-dl/claim/"
GRADES = "https://purl.imsglobal.org/spec/lti-ags/claim/endpoint"
MEMBERS = "https://purl.imsglobal.org/spec/lti-nrps/claim/namesroleservice"
SCOPES = "https://purl.imsglobal.org/spec/lti-ags/scope/"
LEARNER, INSTRUCTOR, MENTOR = (
    f"http://purl.imsglobal.org/vocab/lis/v2/membership#{role}"
    for role in ("Learner", "Instructor", "Mentor")
)


@cache
def rsa_key(number):
    return rsa.generate_private_key(public_exponent=65537, key_size=2048)


@dataclass
class User:
    id: str
    name: str = ""
    email: str = ""
    sis_id: str = ""
    roles: tuple = (LEARNER,)
    username: str = ""


@dataclass
class ResourceLink:
    id: str
    context: str
    title: str = ""
    custom: dict = field(default_factory=dict)
    line_item: dict | None = None
    """As deep linking gave it, with its address as `id`."""


@dataclass
class Request:
    method: str
    path: str
    query: dict
    headers: object
    body: bytes

    @property
    def fields(self):
        return self.query | dict(parse_qsl(self.body.decode()))


def json_reply(content, status=200, media_type="application/json", **headers):
    return status, {"Content-Type": media_type, **headers}, json.dumps(content).encode()


def html_reply(markup, status=200):
    page = f'<!DOCTYPE html><html lang="en"><title>Platform</title>{markup}</html>'
    return status, {"Content-Type": "text/html; charset=utf-8"}, page.encode()


def posting(action, fields, target="_self"):
    """A form that sends itself."""
    inputs = (f'<input type="hidden" name="{n}" value="{escape(v)}">' for n, v in fields.items())
    form = f'<form method="post" action="{escape(action)}" target="{target}">{"".join(inputs)}'
    return f"{form}</form><script>document.forms[0].submit()</script>"


class Platform:
    """Use it in a `with`. To add a service, extend `answer`."""

    client_id, deployment = "client-1", "deployment-1"

    def __init__(self, clock=time.time, host="127.0.0.1"):
        self.clock, self.key_number = clock, 0
        self.tool_url, self.tool_keys = "", {"keys": []}
        self.requests, self.links = [], []
        self._launches, self._numbers = {}, count(1)
        self._server = ThreadingHTTPServer(("127.0.0.1", 0), _handler_for(self))
        self.url = self.issuer = f"http://{host}:{self._server.server_port}"

    def __enter__(self):
        threading.Thread(target=self._server.serve_forever, args=(0.01,), daemon=True).start()
        return self

    def __exit__(self, *_):
        self._server.shutdown()
        self._server.server_close()

    @property
    def registration(self):
        """What its administrator would read off its pages."""
        return {
            "addresses": self.url,
            "issuer": self.issuer,
            "client_id": self.client_id,
            "deployments": self.deployment,
            "login_url": f"{self.url}/authorize",
            "token_url": f"{self.url}/token",
            "keys_url": f"{self.url}/keys",
        }

    def rotate_key(self):
        self.key_number += 1

    def sign(self, claims):
        header = {"kid": f"key-{self.key_number}"}
        return jwt.encode(claims, rsa_key(self.key_number), "RS256", header)

    def from_tool(self, token, audience):
        """The claims of a JWT that the tool has signed. Raises if anything is wrong with it."""
        key = jwt.PyJWKSet.from_dict(self.tool_keys)[jwt.get_unverified_header(token)["kid"]]
        # PyJWT would go by the machine's clock.
        options = {"verify_exp": False, "verify_iat": False, "require": ["exp", "iat"]}
        claims = jwt.decode(token, key.key, ["RS256"], options, audience=audience)
        assert claims["iat"] - 60 <= self.clock() < claims["exp"]
        return claims

    def add_link(self, context, title="", custom=None, line_item=None):
        number = next(self._numbers)
        if line_item:
            # Like Moodle's, the address has a query, before which "/scores" must go.
            address = f"{self.url}/contexts/{context}/line_items/{number}?type=1"
            line_item = line_item | {"id": address, "resourceLinkId": f"link-{number}"}
        self.links.append(ResourceLink(f"link-{number}", context, title, custom or {}, line_item))
        return self.links[-1]

    def copy_link(self, link, context):
        return self.add_link(context, link.title, link.custom, link.line_item)

    def login_fields(self, user, link=None, context="course-1"):
        """What starts a launch of `link`; or with none, deep linking in `context`."""
        hint = f"hint-{next(self._numbers)}"
        self._launches[hint] = (user, link, link.context if link else context)
        return {
            "iss": self.issuer,
            "login_hint": user.id,
            "target_link_uri": f"{self.tool_url}/lti/launch",
            "lti_message_hint": hint,
            "client_id": self.client_id,
            "lti_deployment_id": self.deployment,
        }

    def page_url(self, user, link=None, context="course-1", target="tool"):
        """For a browser: the tool in the frame called "tool", or with "_self" in the window."""
        hint = self.login_fields(user, link, context)["lti_message_hint"]
        return f"{self.url}/page?hint={hint}&target={target}"

    def claims_for(self, asked):
        """The answer to an authentication request. Like Moodle, it takes each hint only once."""
        user, link, context = self._launches.pop(asked["lti_message_hint"])
        required = {
            "scope": "openid",
            "response_type": "id_token",
            "response_mode": "form_post",
            "prompt": "none",
            "client_id": self.client_id,
            "redirect_uri": f"{self.tool_url}/lti/launch",
            "login_hint": user.id,
        }
        assert required.items() <= asked.items(), asked
        now, home = int(self.clock()), f"{self.url}/contexts/{context}"
        grades = {
            "scope": [f"{SCOPES}lineitem", f"{SCOPES}score"],
            "lineitems": f"{home}/line_items?type=1",
        }
        if link and link.line_item:
            grades["lineitem"] = link.line_item["id"]
        personal = {
            "name": user.name,
            "email": user.email,
            f"{LTI}lis": user.sis_id and {"person_sourcedid": user.sis_id},
            f"{LTI}ext": user.username and {"user_username": user.username},  # Moodle's own.
        }
        return {
            "iss": self.issuer,
            "aud": self.client_id,
            "sub": user.id,
            "iat": now,
            "exp": now + 60,
            "nonce": asked["nonce"],
            f"{LTI}version": "1.3.0",
            f"{LTI}deployment_id": self.deployment,
            f"{LTI}target_link_uri": f"{self.tool_url}/lti/launch",
            f"{LTI}roles": list(user.roles),
            f"{LTI}context": {"id": context, "title": f"Heat ({context})"},
            GRADES: grades,
            MEMBERS: {"context_memberships_url": f"{home}/members", "service_versions": ["2.0"]},
            **{name: value for name, value in personal.items() if value},
            **(self._link_claims(link) if link else self._deep_linking_claims(context)),
        }

    def take_picked(self, context, token):
        """Returns the new links."""
        claims = self.from_tool(token, self.issuer)
        required = {
            "iss": self.client_id,
            f"{LTI}message_type": "LtiDeepLinkingResponse",
            f"{LTI}version": "1.3.0",
            f"{LTI}deployment_id": self.deployment,
            f"{DEEP_LINKING}data": f"opaque {context}",
        }
        assert required.items() <= claims.items() and claims["nonce"], claims
        items = claims[f"{DEEP_LINKING}content_items"]
        assert all(item["type"] == "ltiResourceLink" for item in items)
        return [self.add_link(context, i["title"], i["custom"], i.get("lineItem")) for i in items]

    def answer(self, request):
        """A status, headers and a body."""
        match request.path.split("/")[1:]:
            case ["keys"]:
                public = rsa_key(self.key_number).public_key()
                key = jwt.algorithms.RSAAlgorithm.to_jwk(public, as_dict=True)
                return json_reply({"keys": [key | {"kid": f"key-{self.key_number}"}]})
            case ["page"]:
                fields = self.login_fields(*self._launches[request.query["hint"]])
                frame = '<iframe name="tool" title="Tool" style="width:100%;height:95vh"></iframe>'
                login = posting(f"{self.tool_url}/lti/login", fields, request.query["target"])
                return html_reply(frame + login)
            case ["authorize"]:
                asked = request.fields
                fields = {"id_token": self.sign(self.claims_for(asked)), "state": asked["state"]}
                return html_reply(posting(asked["redirect_uri"], fields))
            case ["contexts", context, "picked"]:
                added = self.take_picked(context, request.fields["JWT"])
                return html_reply(f"<p>Links added: {len(added)}</p>")
        return html_reply("<p>No such page</p>", 404)

    def _link_claims(self, link):
        return {
            f"{LTI}message_type": "LtiResourceLinkRequest",
            f"{LTI}resource_link": {"id": link.id, "title": link.title},
            f"{LTI}custom": link.custom,
        }

    def _deep_linking_claims(self, context):
        return {
            f"{LTI}message_type": "LtiDeepLinkingRequest",
            f"{DEEP_LINKING}deep_linking_settings": {
                "deep_link_return_url": f"{self.url}/contexts/{context}/picked",
                "accept_types": ["ltiResourceLink"],
                "accept_presentation_document_targets": ["iframe", "window"],
                "data": f"opaque {context}",
            },
        }


def _handler_for(platform):
    class Handler(BaseHTTPRequestHandler):
        def respond(self):
            url, length = urlsplit(self.path), int(self.headers.get("Content-Length", 0))
            query, body = dict(parse_qsl(url.query)), self.rfile.read(length)
            request = Request(self.command, url.path, query, self.headers, body)
            platform.requests.append(request)
            is_named = "User-Agent" in self.headers
            status, headers, body = platform.answer(request) if is_named else html_reply("", 403)
            self.send_response(status)
            for name, value in {"Content-Length": len(body), **headers}.items():
                self.send_header(name, str(value))
            with suppress(ConnectionError):  # The tool may have given up.
                self.end_headers()
                self.wfile.write(body)

        do_GET = do_POST = do_PUT = respond

        def log_message(self, *_):
            pass

    return Handler
