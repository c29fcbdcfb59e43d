from pathlib import Path

import pytest
from lxml import etree

from gateway.files.errors import BadInput
from gateway.service.paperwork import cap_feed

SCHEMA = Path(__file__).parents[3] / "shared/data/CAP-v1.2.xsd"
NAMES = {"cap": "urn:oasis:names:tc:emergency:cap:1.2", "atom": "http://www.w3.org/2005/Atom"}


@pytest.fixture
def schema():
    if not SCHEMA.exists():
        pytest.skip("the OASIS schema of CAP 1.2 is not part of the project, and is absent")
    return etree.XMLSchema(file=str(SCHEMA))


def field(alert, name):
    return alert.findtext(f".//cap:{name}", namespaces=NAMES)


def test_the_latest_alert_of_a_drill(exercise):
    alert = etree.fromstring(exercise.export("cap").content)
    assert (field(alert, "status"), field(alert, "sent")) == ("Exercise", "2027-03-14T18:18:00-00:00")
    assert "has chest pain" in field(alert, "description")
    assert field(alert, "areaDesc") == "off El Morro"


async def test_every_alert_in_the_feed_is_valid_whatever_was_typed(office, exercise, schema):
    await office.play(f"osc PIW 2\nosc PIW 5\nls1 CRIT <b>&\x01\x1b ]]> {'x' * 300}")
    for each in (office, exercise):
        schema.assertValid(etree.fromstring(each.export("cap").content))
        alerts = etree.fromstring(cap_feed(each.db)).findall("atom:entry/atom:content/cap:alert", NAMES)
        assert len(alerts) == len(each.engine.state.incident.alerts) >= 3
        for alert in alerts:
            schema.assertValid(alert)


async def test_a_newer_figure_updates_the_alert_before_it(office):
    await office.play("osc PIW 2\nosc PIW 5")
    second, first = etree.fromstring(cap_feed(office.db)).findall(".//cap:alert", NAMES)
    assert [field(each, "msgType") for each in (first, second)] == ["Alert", "Update"]
    assert field(second, "references") == ",".join(
        field(first, name) for name in ("sender", "identifier", "sent")
    )
    assert field(second, "status") == "Actual"


async def test_with_no_alert_the_feed_is_empty_and_the_export_says_why(office):
    assert etree.fromstring(cap_feed(office.db)).findall("atom:entry", NAMES) == []
    with pytest.raises(BadInput, match="no alert has been raised"):
        office.export("cap")
