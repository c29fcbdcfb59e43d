"""`gateway replay`: a log through the engine, on the log's own clock."""

import json
import sys
from datetime import UTC, datetime
from pathlib import Path
from typing import Any

from gateway.briefing.terms import clock
from gateway.files.log import LogRow, read_log
from gateway.files.plan import load_plan
from gateway.messages import Outgoing
from gateway.plan import Plan
from gateway.simulator.player import Player


def run(log: Path, config: Path, as_json: bool) -> None:
    plan = load_plan(config)
    rows = read_log(log, plan.incident.timezone)
    player = Player(plan, rows[0].time if rows else datetime.now(UTC))
    traffic = _play(player, rows)
    for fault in player.faults:
        print(f"warning: the gateway failed on a row, which counted nobody: {fault!r}", file=sys.stderr)
    if as_json:
        print(json.dumps({"picture": player.picture, "sent": [_as_json(each, plan) for each in player.sent]}))
    else:
        _show(traffic, player, plan)


def _play(player: Player, rows: list[LogRow]) -> list[LogRow | Outgoing]:
    traffic: list[LogRow | Outgoing] = []
    for row in rows:
        shown = len(player.sent)
        caused = player.hear(row.time, row.sender, row.text, f"id {row.id}" if row.id else f"line {row.line}")
        traffic += [*player.sent[shown : len(player.sent) - len(caused)], row, *caused]
    shown = len(player.sent)
    player.wait_until(player.now)
    return traffic + player.sent[shown:]


def _recipient(message: Outgoing) -> str:
    return message.person or (message.routes[0].handle if message.routes else "stranger")


def _as_json(message: Outgoing, plan: Plan) -> dict[str, Any]:
    return {
        "time": message.time.astimezone(plan.incident.timezone).isoformat(),
        "to": _recipient(message),
        "kind": message.purpose,
        "text": message.text,
        "via": message.routes[0].medium if message.routes else None,
    }


def _show(traffic: list[LogRow | Outgoing], player: Player, plan: Plan) -> None:
    from rich.console import Console

    from gateway.cli.views import draw_picture, traffic_line

    console = Console()
    for each in traffic:
        who, kind = (each.sender, "in") if isinstance(each, LogRow) else (_recipient(each), each.purpose)
        console.print(traffic_line(clock(each.time, plan.incident.timezone), who, kind, each.text))
    console.print("", draw_picture(player.picture))
