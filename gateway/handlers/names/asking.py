"""WHERE and MISSING."""

from typing import Final

from gateway.briefing import names as wording
from gateway.handlers.exchange import Exchange, Refused
from gateway.handlers.names.identifying import look_up
from gateway.handlers.names.privacy import hears_colours, hears_names, is_withheld
from gateway.parsers.remarks import Remark
from gateway.state.directory import BRIEFED, HEAR_NAMES
from gateway.state.incident import Incident
from gateway.state.register import Trace
from gateway.state.text import Text, join, lines, say

NAMES_IN_A_PAGE: Final = 10


def where(exchange: Exchange, remark: Remark) -> None:
    exchange.require(BRIEFED)
    (mention,) = remark.mentions
    if mention.tag is not None:
        exchange.reply(_tag(exchange, mention.tag))
        return
    exchange.require(HEAR_NAMES)
    exchange.require_private_chat()
    found = look_up(exchange.turn.state.register, mention)
    people = [found.certain] if found.certain else found.candidates
    if not people:
        raise Refused(say("Nobody like that is on the list or checked in."))
    heading = say("No certain match. The nearest:") if mention.name and not found.certain else None
    exchange.reply(lines(heading, *(_person(exchange, each) for each in people)))


def _person(exchange: Exchange, person: int) -> Text:
    register = exchange.turn.state.register
    traces = list(register.traces(("person", person)))
    tags = {each.spotted.tag for each in traces if each.spotted.tag is not None}
    traces += (
        each for tag in tags if register.bearer_of(tag) == person for each in register.traces(("tag", tag))
    )
    who = join(
        wording.person(register.people[person], True),
        None if person in register.manifest else say("(unlisted)"),
    )
    return join(who, ": ", _news(exchange, traces) if traces else say("NOT SEEN yet"), ".", by="")


def _tag(exchange: Exchange, tag: int) -> Text:
    incident, register = exchange.incident, exchange.incident.register
    bearer = register.bearer_of(tag)
    traces = [*register.traces(("tag", tag)), *(register.traces(("person", bearer)) if bearer else ())]
    name = wording.person(register.people[bearer]) if bearer and hears_names(exchange) else None
    news = [_news(exchange, traces)] if traces else []
    if not is_withheld(exchange, traces):
        news += _carried(incident, tag, traces)
    return join(
        join(say("Tag {tag}", tag=tag), name),
        ": ",
        join(*news, by="; ") if news else say("NOT SEEN yet"),
        ".",
        by="",
    )


def _carried(incident: Incident, tag: int, traces: list[Trace]) -> list[Text]:
    """The tag's last block, if that is later news than any sighting."""
    register = incident.register
    blocks = [register.blocks[number] for number, tags in register.block_tags.items() if tag in tags]
    block = max(blocks, key=lambda each: (each.time, each.number), default=None)
    if block is None or any(trace.order > (block.time, block.number) for trace in traces):
        return []
    return [wording.block_whereabouts(block, incident)]


def _news(exchange: Exchange, traces: list[Trace]) -> Text:
    if is_withheld(exchange, traces) or (exchange.in_group and any(each.spotted.colour for each in traces)):
        return say("on record; ask accountability")
    latest = max(traces, key=lambda each: each.order)
    return wording.found(latest, exchange.incident, with_colour=hears_colours(exchange))


def missing(exchange: Exchange, remark: Remark) -> None:
    """`MISSING 2` is the second page."""
    exchange.require(BRIEFED)
    register = exchange.turn.state.register
    if not register.manifest:
        raise Refused(say("No manifest is loaded."))
    people = sorted(
        (register.people[each] for each in register.missing), key=lambda each: each.name.casefold()
    )
    page = max(remark.count or 1, 1)
    shown = people[(page - 1) * NAMES_IN_A_PAGE : page * NAMES_IN_A_PAGE] if hears_names(exchange) else []
    later = len(people) - page * NAMES_IN_A_PAGE
    exchange.reply(
        lines(
            say(
                "{count} of {total} on the manifest are not checked in.",
                count=len(people),
                total=len(register.manifest),
            ),
            *map(wording.person, shown),
            say("{count} more: send MISSING {page}.", count=later, page=page + 1)
            if shown and later > 0
            else None,
        )
    )
