"""FOLLOW, MUTE and LANG."""

from dataclasses import replace

from gateway.handlers.exchange import Exchange, Refused
from gateway.parsers.reading import Command, Verb
from gateway.plan import Feed, Language
from gateway.state.directory import BRIEFED, REPORTERS, holds
from gateway.state.events import MemberSaved
from gateway.state.text import say


def subscribe(exchange: Exchange, command: Command) -> None:
    """FOLLOW or MUTE."""
    if command.subject not in list(Feed):
        raise Refused(
            say("Nothing changed. Send {word} and one of: SITREP, ALERTS, NEEDS.", word=command.verb.upper())
        )
    turn, feed = exchange.turn, Feed(command.subject)
    sender = turn.directory.members[exchange.sender.id]
    follow, mute = set(sender.follow) - {feed}, set(sender.mute) - {feed}
    if command.verb is Verb.FOLLOW:
        exchange.require(BRIEFED)
        follow.add(feed)
        reply = say("You now get {feed}. MUTE {feed} stops it.", feed=feed.upper())
    else:
        able = [each.id for each in turn.directory.followers(feed) if holds(each, REPORTERS)]
        if feed is Feed.ALERTS and able == [sender.id]:
            raise Refused(say("Nothing changed: nobody else gets alerts."))
        mute.add(feed)
        reply = say("You no longer get {feed}. FOLLOW {feed} brings it back.", feed=feed.upper())
    turn.record(MemberSaved(replace(sender, follow=tuple(sorted(follow)), mute=tuple(sorted(mute)))))
    exchange.reply(reply)


def choose_language(exchange: Exchange, command: Command) -> None:
    if command.subject not in list(Language):
        raise Refused(say("Nothing changed. Send LANG EN, LANG ES or LANG FR."))
    exchange.turn.record(
        MemberSaved(
            replace(exchange.turn.directory.members[exchange.sender.id], language=Language(command.subject))
        )
    )
    exchange.reply(say("I will write to you in English."))
