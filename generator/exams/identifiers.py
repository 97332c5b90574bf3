"""Students' ids: the headings that they come under, and the forms that they take."""

import re
import unicodedata

ID_HEADINGS = (
    "studentid", "studentnumber", "studentno", "studentnr", "studentidnumber", "idnumber",
    "sisuserid", "orgdefinedid", "matriculationnumber", "matricnumber", "matricno",
    "matrikelnummer", "matrikelnr", "registrationnumber", "regno", "candidatenumber",
    "rollnumber", "rollno", "id", "sid", "userid", "student", "candidate", "netid", "username",
    "login",
)  # fmt: skip
"""As `heading_key`s, the likeliest first."""
EMAIL_HEADINGS = ("email", "emailaddress", "studentemail", "mail")

_INVISIBLE = re.compile(
    r"\x1b\[[0-9;]*m|[\x00-\x08\x0e-\x1b\x7f\u200b\u200e\u200f\u202a-\u202e\u2060\ufeff]"
)
_ROUNDED_BY_SPREADSHEET = re.compile(r"\d(?:[.,]\d+)?E\+\d+", re.IGNORECASE)


def tidy_text(text: str) -> str:
    """Text in one Unicode form, trimmed, without line breaks or invisible marks."""
    return " ".join(unicodedata.normalize("NFC", _INVISIBLE.sub("", text)).split())


def is_rounded_id(identifier: str) -> bool:
    """Whether a spreadsheet has turned it into the likes of 1.23E+09, which loses digits."""
    return bool(_ROUNDED_BY_SPREADSHEET.fullmatch(identifier))
