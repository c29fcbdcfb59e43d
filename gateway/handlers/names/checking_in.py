"""IN, OUT and the other words on where a named or tagged person is."""

from collections.abc import Sequence

from gateway.briefing import names as wording
from gateway.briefing.drafts import Draft
from gateway.briefing.problems import for_the_reporter
from gateway.briefing.terms import quoted
from gateway.handlers import questions
from gateway.handlers.alerts import raise_alert
from gateway.handlers.exchange import Exchange, Refused
from gateway.handlers.names.doubts import hold, name_questions_of
from gateway.handlers.names.identifying import Gathering, look_up
from gateway.handlers.names.privacy import hears_names
from gateway.handlers.opening import ensure_open
from gateway.handlers.response.stating import add_units
from gateway.handlers.review import review
from gateway.parsers.remarks import Mention, Remark, Seen
from gateway.plan import SHIP, PlaceKind
from gateway.state.events import Booked
from gateway.state.records import Naming, Source
from gateway.state.register import Sighting, Spotted
from gateway.state.text import Text, join, listed, say, sentence


def take_sighting(exchange: Exchange, remark: Remark) -> None:
    assert remark.seen is not None
    seen, where = remark.seen, _where(exchange, remark)
    ensure_open(exchange)
    add_units(exchange.turn, remark)
    register = exchange.incident.register
    gathering, in_doubt = Gathering(register, {}), []
    for mention in remark.mentions:
        found = look_up(register, mention)
        if found.certain or not (mention.name or mention.cabin):
            gathering.add(mention, found.certain)
        elif found.candidates or (mention.name and not _may_be_new(seen, mention)):
            in_doubt.append(Naming(seen, where, mention, found.candidates))
        elif mention.name:
            gathering.add_unlisted(mention)
        else:
            exchange.reply(
                say(
                    "Nobody is listed in cabin {cabin}. Send their names.",
                    cabin=quoted(mention.cabin or "", 12),
                )
            )
    _close_restated(exchange, gathering)
    record_sighting(exchange, seen, where, list(gathering.people.values()), exchange.source)
    if remark.text:
        exchange.reply(
            say("NOT read as names: {text}", text="..." if exchange.in_group else quoted(remark.text, 200))
        )
    hold(exchange, in_doubt)


def _may_be_new(seen: Seen, mention: Mention) -> bool:
    """Anything less about someone who is not on the list is asked about: `dead battery` is nobody."""
    is_a_whole_name = len(mention.name.split()) > 1 or not mention.name.isascii()
    return mention.tag is not None or (seen is Seen.IN and is_a_whole_name)


def _where(exchange: Exchange, remark: Remark) -> str | None:
    if remark.seen in (Seen.ABOARD, Seen.NEVER_SAILED):
        return SHIP if remark.seen is Seen.ABOARD else None
    where = remark.subject or exchange.sender.post or exchange.sender.unit
    if where is None and remark.seen is Seen.IN:
        raise Refused(say("Nobody checked in. Say where: RC1 IN <name>, or BUS7 IN <name>."))
    return where


def record_sighting(
    exchange: Exchange, seen: Seen, where: str | None, people: Sequence[Spotted], source: Source
) -> None:
    if not people:
        return
    turn, incident = exchange.turn, exchange.incident
    again = [each for each in people if _is_nothing_new(exchange, each, seen, where)]
    number = incident.next_report_number
    sighting = Sighting(
        number=number, time=source.time, reporter=source.person, seen=seen, where=where, people=tuple(people)
    )
    turn.record(Booked(sighting, source))
    _alert_on_casualties(exchange, sighting)
    unlisted = sum(
        each.person is not None and each.person not in incident.register.manifest for each in people
    )
    remarks = join(
        say("NOT ON THE LIST: {count}.", count=unlisted) if unlisted and incident.register.manifest else None,
        say("Already recorded: {count}.", count=len(again)) if again else None,
        *queries_on(exchange, number),
    )
    said = join(f"#{number}", wording.gist(sighting))
    named = join(said, ": ", listed(*(_who(exchange, each) for each in people)), by="")
    exchange.reply(
        Draft([join(sentence(each), remarks) for each in (named, said)], 1 if len(people) == 1 else 4)
    )


def queries_on(exchange: Exchange, number: int) -> list[Text]:
    problems = review(exchange.turn).problems.values()
    own = (each for each in problems if each.clash and any(claim.count == number for claim in each.claims))
    return [for_the_reporter(exchange.incident.queries[each.key].ref, each) for each in own]


def _is_nothing_new(exchange: Exchange, spotted: Spotted, seen: Seen, where: str | None) -> bool:
    last = exchange.incident.register.last_seen(spotted.person) if spotted.person else None
    return last is not None and (last.sighting.seen, last.sighting.where) == (seen, where)


def _who(exchange: Exchange, spotted: Spotted) -> Text:
    register = exchange.incident.register
    is_named = spotted.person is not None and hears_names(exchange)
    described = join(
        wording.person(register.people[spotted.person]) if spotted.person and is_named else None,
        None if spotted.tag is None else say("tag {tag}", tag=spotted.tag),
        wording.COLOURS[spotted.colour] if spotted.colour else None,
    )
    return (
        described
        if described.parts
        else say("name matched")
        if spotted.person in register.manifest
        else say("name kept")
    )


def _alert_on_casualties(exchange: Exchange, sighting: Sighting) -> None:
    is_at_the_morgue = exchange.incident.roster.kind_of(sighting.where) is PlaceKind.MORGUE
    dead = sum(
        sighting.seen is Seen.DEAD or is_at_the_morgue or each.colour == "black" for each in sighting.people
    )
    red = sum(each.colour == "red" for each in sighting.people)
    if dead or red:
        patients = listed(
            say("{count} dead", count=dead) if dead else None, say("{count} red", count=red) if red else None
        )
        where = sighting.where and say("at {place}", place=sighting.where)
        text = say(
            "{who} records by name or tag: {patients} (#{number}).",
            who=sighting.reporter,
            patients=join(patients, where),
            number=sighting.number,
        )
        raise_alert(exchange.turn, text, topic=f"#{sighting.number}")


def _close_restated(exchange: Exchange, gathering: Gathering) -> None:
    """Sending a name again with a cabin is an answer too. Each person settles one question."""
    unused = set(gathering.people)
    for question in name_questions_of(exchange):
        assert question.naming is not None
        if meant := unused.intersection(question.naming.candidates):
            unused.discard(min(meant, key=str))
            questions.close(exchange.turn, question)
