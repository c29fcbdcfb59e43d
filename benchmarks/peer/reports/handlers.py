from rapidsms.contrib.handlers import KeywordHandler

from reports.models import Report


class Movement(KeywordHandler):
    """Stores the report and a reply. It checks no signature, spots no repeat and keeps no tally."""

    keyword = "tender|bus"

    def handle(self, text: str) -> None:
        unit, *words = self.msg.text.upper().split()
        count = next(int(word) for word in words if word.isdecimal())
        report = Report.objects.create(connection=self.msg.connection, unit=unit, count=count, text=text)
        self.respond(f"#{report.pk} {unit} with {count}.")
