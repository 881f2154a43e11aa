"""Tells when a part's own text says that it is not fitted."""

from __future__ import annotations

import re
from functools import lru_cache

from ..design.model import Part
from ..keys import is_prefixed
from .evidence import LONGEST_TEXT

_PHRASES = re.compile(
    r"(?<![a-z0-9])(?:dn[pfimsl]|d\.n\.[pfi]|no[ _-]?(?:pop|stuff|fit|load|mount|place)|nicht[ _]best\w+"
    r"|(?:do[ _-]?not|don'?t|not)[ _-]?(?:populate|place|fit(?:te)?|install|mount|stuff|load|assemble)"
    r"(?:e?d)?|un(?:populated|fitted|stuffed|mounted|best\w+))(?![a-z0-9])|不贴|不焊"
)
# These mean other things too, so they count only alone or set apart: "NC", "NA(10k)", "0R/NC".
_SHORT = re.compile(r"(?:^|(?<=[\s(\[/_,*]))(n[./]?[acm]\.?)(?=$|[\s()\[\]/_,*])")
_ALONE = {"np", "n.p.", "nf", "ni", "nb", "n.b.", "nu", "open", "empty", "omit"}
_TWO_PIN_KINDS = ("resistor", "capacitor", "inductor", "diode")
_CONTACT_KINDS = ("switch", "relay", "opto.coupler", "none")  # the last for solder jumpers
_SAYS_UNFITTED = {"dnp", "dnf", "dni", "dnm", "nopop", "nofit", "nostuff", "notfitted", "notmounted"}
_SAYS_FITTED = {
    *("populate", "populated", "pop", "fitted", "fit", "mounted", "mount", "place", "placed", "stuff"),
    *("stuffed", "install", "installed", "assemble", "assembled", "assembly", "bestückt", "bestücken"),
}
_YES = {"1", "y", "yes", "true", "x", "ja", "wahr"}
_NO = {"0", "n", "no", "false", "nein", "falsch", "nc", "np", "nf", "nm"}


def not_fitted(part: Part, kind: str) -> str | None:
    """The reason, or None."""
    if _value_says_so(part.value[:LONGEST_TEXT].strip().lower(), kind):
        return f"its value is '{part.value}'"
    for name, text in part.fields.items():
        if 0 < len(text) < 40 and _field_says_so(name, text):
            return f"its field {name} is '{text}'"
    return None


def _value_says_so(value: str, kind: str) -> bool:
    if _PHRASES.search(value):
        return True
    if value in _ALONE:
        return kind in _TWO_PIN_KINDS
    for mark in _SHORT.findall(value):
        if "c" in mark:
            # Normally closed, on a contact or on the terminal that it leads to.
            if kind in _CONTACT_KINDS or (kind == "connector" and _names_contact(value)):
                continue
            return True
        if not re.search(rf"\d ?{re.escape(mark)}", value):  # 630 nm, 10 nA
            return True
    return False


def _names_contact(value: str) -> bool:
    return bool(re.search(r"(?<![a-z])(?:no|com|relay|contact)(?![a-z])", value))


@lru_cache(maxsize=4096)
def _field_says_so(name: str, text: str) -> bool:
    if is_prefixed(name):
        return False
    name, text = re.sub(r"[\W_]+", "", name.lower()), text.strip(" *!()[]").lower()
    if name in _SAYS_UNFITTED or _PHRASES.fullmatch(name):
        return text in _YES or bool(_PHRASES.search(text))
    if name in _SAYS_FITTED and text in _NO:
        return True
    # Elsewhere only the bare word counts: "DNP if U3 is fitted" is a remark.
    entries = re.split("[,;]", text) if name in ("config", "configuration") else [text.rstrip(".")]
    return any(_PHRASES.fullmatch(entry.strip()) for entry in entries)
