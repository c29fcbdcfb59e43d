"""ICS 309, the communications log: every message in and out."""

from gateway.exports import communications
from gateway.exports.dossier import Dossier
from gateway.exports.pdf import form
from gateway.exports.pdf.typesetting import Typesetter


def write(dossier: Dossier, typesetter: Typesetter) -> bytes:
    messages, contact = communications.table(dossier), dossier.plan.contact
    station = ", ".join(filter(None, ("MRO gateway", contact.phone, contact.telegram_bot)))
    channels = sorted({each.message.sender.medium for each in dossier.received})
    sender = list(messages.columns).index("From")
    received = (index for index, row in enumerate(messages.rows) if row[sender] != communications.GATEWAY)
    parts = [
        form.boxes(
            {
                "1. Incident name": dossier.incident.name,
                "2. Operational period": form.operational_period(dossier),
            },
            {"3. Net": ", ".join(channels), "4. Station": station},
        ),
        form.table(
            messages, dossier, "5. Communications log (messages received are shaded)", shaded=received
        ),
        form.signature("6. Prepared by"),
    ]
    return form.typeset("ICS 309", "Communications log", parts, dossier, typesetter)
