"""Alerts in the Common Alerting Protocol 1.2, singly or as an Atom feed. The order of elements is fixed."""

import re
import textwrap
from datetime import UTC, datetime
from typing import Final
from uuid import NAMESPACE_URL, uuid5
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from gateway.exports import wording
from gateway.exports.dossier import Dossier, Unavailable
from gateway.parsers.remarks import Detail
from gateway.state.records import Alert

MEDIA_TYPE: Final = "application/cap+xml"
SENDER: Final = "mro-gateway"
HEADLINE_CHARACTERS: Final = 160
ALERTS_IN_FEED: Final = 100
_CAP: Final = "urn:oasis:names:tc:emergency:cap:1.2"
_ATOM: Final = "http://www.w3.org/2005/Atom"
_NOT_XML: Final = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")


def write(dossier: Dossier) -> bytes:
    alerts = dossier.incident.alerts
    if not alerts:
        raise Unavailable("no alert has been raised")
    return _serialised(_alert(alerts[max(alerts)], dossier))


def feed(dossier: Dossier) -> bytes:
    """The latest first. Before any alert, it is a feed with no entries."""
    alerts = list(reversed(dossier.incident.alerts.values()))[:ALERTS_IN_FEED]
    root = Element("feed", xmlns=_ATOM)
    _add(
        root,
        id=_urn(dossier.state.plan.incident.name),
        title=_marked(f"Alerts: {dossier.incident.name}", dossier),
        updated=_time(alerts[0].time if alerts else dossier.now),
    )
    _add(SubElement(root, "author"), name=SENDER)
    for alert in alerts:
        entry = SubElement(root, "entry")
        _add(
            entry,
            id=_urn(_identifier(alert, dossier)),
            title=_headline(alert, dossier),
            updated=_time(alert.time),
        )
        SubElement(entry, "content", type=MEDIA_TYPE).append(_alert(alert, dossier))
    return _serialised(root)


def _alert(alert: Alert, dossier: Dossier) -> Element:
    root, replaced = Element("alert", xmlns=_CAP), _replaced_by(alert, dossier)
    _add(
        root,
        identifier=_identifier(alert, dossier),
        sender=SENDER,
        sent=_time(alert.time),
        status="Exercise" if dossier.incident.is_drill else "Actual",
        msgType="Update" if replaced else "Alert",
        scope="Restricted",
        restriction="For the agencies responding. Not for the public or the press.",
        note=_marked(dossier.incident.name, dossier) if dossier.incident.is_drill else None,
        references=_reference(replaced, dossier) if replaced else None,
        incidents=_incident_id(dossier),
    )
    _describe(SubElement(root, "info"), alert, dossier)
    return root


def _describe(info: Element, alert: Alert, dossier: Dossier) -> None:
    _add(
        info,
        language="en",
        category="Rescue",
        event="Mass rescue operation",
        urgency="Immediate",
        severity="Severe",
        certainty="Observed",
        senderName=f"MRO gateway, {dossier.incident.name}",
        headline=_headline(alert, dossier),
        description=_marked(dossier.words(alert.text), dossier),
    )
    _add(SubElement(info, "parameter"), valueName="AlertNumber", value=str(alert.number))
    if position := wording.detail(Detail.POSITION, dossier):
        _add(SubElement(info, "area"), areaDesc=position)


def _replaced_by(alert: Alert, dossier: Dossier) -> Alert | None:
    earlier = (each for each in reversed(dossier.incident.alerts.values()) if each.number < alert.number)
    return next((each for each in earlier if alert.topic and each.topic == alert.topic), None)


def _headline(alert: Alert, dossier: Dossier) -> str:
    headline = _marked(f"{dossier.incident.name}, alert {alert.number}: {dossier.words(alert.text)}", dossier)
    return textwrap.shorten(headline, HEADLINE_CHARACTERS, placeholder="...")


def _marked(words: str, dossier: Dossier) -> str:
    return f"EXERCISE {words}" if dossier.incident.is_drill else words


def _incident_id(dossier: Dossier) -> str:
    return f"mro-{dossier.opening.time.astimezone(UTC):%Y%m%dT%H%M%SZ}-{dossier.number}"


def _identifier(alert: Alert, dossier: Dossier) -> str:
    return f"{_incident_id(dossier)}-alert-{alert.number}"


def _reference(alert: Alert, dossier: Dossier) -> str:
    return f"{SENDER},{_identifier(alert, dossier)},{_time(alert.time)}"


def _urn(name: str) -> str:
    return uuid5(NAMESPACE_URL, f"{SENDER}:{name}").urn


def _time(time: datetime) -> str:
    """CAP writes UTC as -00:00, and forbids Z."""
    return f"{time.astimezone(UTC):%Y-%m-%dT%H:%M:%S}-00:00"


def _add(parent: Element, /, **children: str | None) -> None:
    for name, text in children.items():
        if text is not None:
            SubElement(parent, name).text = _NOT_XML.sub("\N{REPLACEMENT CHARACTER}", text)


def _serialised(root: Element) -> bytes:
    indent(root)
    return f'<?xml version="1.0" encoding="UTF-8"?>\n{tostring(root, "unicode")}\n'.encode()
