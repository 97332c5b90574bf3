"""The claims of a launch that we use, by the names that the specifications give them."""

from typing import Any

from pydantic import BaseModel, ConfigDict, Field, model_validator

from examsmith.web.lti.members import identity_in
from examsmith.web.lti.roles import role_among
from examsmith.web.store.courses import Role
from examsmith.web.store.platform_users import Identity
from examsmith.web.visits import as_text

LTI = "https://purl.imsglobal.org/spec/lti/claim/"
DEEP_LINKING = "https://purl.imsglobal.org/spec/lti-dl/claim/"
VERSION = "1.3.0"


class _Claims(BaseModel):
    model_config = ConfigDict(frozen=True, coerce_numbers_to_str=True, allow_inf_nan=False)

    @model_validator(mode="before")
    @classmethod
    def _tidied(cls, given: Any) -> Any:
        """For nothing, Canvas sends null, and PHP an empty list."""
        if not isinstance(given, dict):
            return given
        told = ((name, value) for name, value in given.items() if value not in (None, []))
        return {name: as_text(value) if isinstance(value, str) else value for name, value in told}


class Titled(_Claims):
    id: str = Field(min_length=1, max_length=255)
    title: str = ""


class Picking(_Claims):
    deep_link_return_url: str
    accept_types: list[str]
    accept_lineitem: bool = True
    data: Any = None


class _Custom(_Claims):
    examsmith: str = ""
    examsmith_username: str = ""
    examsmith_section: Any = None


class _Details(_Claims):
    person_sourcedid: str = ""
    user_username: str = ""


class _Services(_Claims):
    lineitems: str = ""
    lineitem: str = ""
    context_memberships_url: str = ""


class Claims(_Claims):
    iss: str
    aud: str | list[str]
    azp: str | None = None
    iat: float
    nbf: float = 0
    exp: float
    nonce: str
    version: str = Field(alias=f"{LTI}version")
    message_type: str = Field(alias=f"{LTI}message_type")
    deployment: str = Field(alias=f"{LTI}deployment_id")
    sub: str = Field("", max_length=255)
    """Empty in an anonymous launch."""
    name: str = ""
    given_name: str = ""
    family_name: str = ""
    email: str = ""
    roles: list[str] = Field([], alias=f"{LTI}roles")
    context: Titled | None = Field(None, alias=f"{LTI}context")
    resource_link: Titled | None = Field(None, alias=f"{LTI}resource_link")
    picking: Picking | None = Field(None, alias=f"{DEEP_LINKING}deep_linking_settings")
    custom: _Custom = Field(_Custom(), alias=f"{LTI}custom")
    lis: _Details = Field(_Details(), alias=f"{LTI}lis")
    ext: _Details = Field(_Details(), alias=f"{LTI}ext")
    grades: _Services = Field(
        _Services(), alias="https://purl.imsglobal.org/spec/lti-ags/claim/endpoint"
    )
    members: _Services = Field(
        _Services(), alias="https://purl.imsglobal.org/spec/lti-nrps/claim/namesroleservice"
    )

    @property
    def role(self) -> Role | None:
        return role_among(self.roles) if self.sub else None

    @property
    def identity(self) -> Identity:
        details = self.model_dump(include={"name", "given_name", "family_name", "email"})
        known_by = {
            "user_id": self.sub,
            "lis_person_sourcedid": self.lis.person_sourcedid,
            "ext_user_username": self.ext.user_username or self.custom.examsmith_username,
            "section": self.custom.examsmith_section,
        }
        return identity_in(details | known_by)
