"""Checklists: a trigger starts one, its tasks go to their owners, and late ones are chased."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator
from datetime import datetime, timedelta
from typing import Final

from gateway.briefing.drafts import Draft
from gateway.briefing.statements import day_and_time
from gateway.briefing.terms import clock
from gateway.handlers.exchange import Exchange, Refused
from gateway.handlers.response.stating import read_back, state
from gateway.handlers.turn import Turn
from gateway.ledger.survey import Survey
from gateway.parsers.remarks import Remark, Topic
from gateway.plan import Chore, Language
from gateway.state import response
from gateway.state.directory import COORDINATORS, holds
from gateway.state.events import ChecklistStarted, ChecklistWithdrawn, Reminded
from gateway.state.incident import Incident
from gateway.state.records import Member, Task
from gateway.state.state import State
from gateway.state.text import Text, Translated, join, lines, listed, say

CHASED_AFTER: Final = (timedelta(), timedelta(minutes=15))
"""Past its due time. The second reminder goes to the coordinator too."""
LANDFALL_LEVEL: Final = 7


def review_checklists(turn: Turn, survey: Survey) -> None:
    triggers = _triggers(turn, survey)
    if turn.corrects:
        _withdraw_lapsed(turn, triggers)
    start(turn, triggers)


def _triggers(turn: Turn, survey: Survey) -> set[str]:
    """Each phase and storm level adds to those below it."""
    incident = turn.incident
    phase, storm = response.phase(incident, survey, turn.now), response.storm_level(incident, turn.now)
    only_a_storm = storm and not (incident.ledger.entries or incident.facts.latest(Topic.RECORD))
    return {
        *([] if only_a_storm else ["opened"]),
        *(f"phase {each + 1}" for each in range(phase)),
        *(f"storm {each + 1}" for each in range(storm)),
        *(["landfall"] if storm == LANDFALL_LEVEL else []),
        *(["closing"] if incident.watch.balanced else []),
    }


def start(turn: Turn, triggers: Collection[str]) -> None:
    incident = turn.incident
    started: list[Task] = []
    for checklist in turn.state.plan.checklists:
        if checklist.when in triggers and checklist.id not in incident.checklists_started:
            since = (checklist.when == "landfall" and response.landfall(incident)) or turn.now
            numbered = enumerate(checklist.tasks, incident.last_task_number + 1)
            tasks = tuple(_task(number, checklist.id, chore, since) for number, chore in numbered)
            turn.record(ChecklistStarted(checklist.id, tasks))
            started += tasks
    for member, own in _by_owner(turn, started):
        turn.notify(
            [member], lines(say("Tasks. Send DONE n for each:"), *(_line(turn, task) for task in own))
        )


def _task(number: int, checklist: str, chore: Chore, since: datetime) -> Task:
    words = {Language.EN: chore.text, Language.ES: chore.es, Language.FR: chore.fr}
    text = Translated({language: each for language, each in words.items() if each})
    due_at = since + timedelta(minutes=chore.due_minutes) if chore.due_minutes else None
    return Task(number=number, checklist=checklist, text=text, role=chore.role, due_at=due_at)


def _withdraw_lapsed(turn: Turn, triggers: Collection[str]) -> None:
    """A checklist that a wrong report started is called back. One that has merely been outgrown is not."""
    incident = turn.incident
    started = (each for each in turn.state.plan.checklists if each.id in incident.checklists_started)
    lapsed = [each.id for each in started if each.when not in {*triggers, "opened"}]
    dropped = [task for task in response.open_tasks(incident) if task.checklist in lapsed]
    for checklist in lapsed:
        turn.record(ChecklistWithdrawn(checklist))
    for member, own in _by_owner(turn, dropped):
        turn.notify(
            [member], say("Tasks withdrawn: {numbers}.", numbers=listed(*(task.number for task in own)))
        )


def deadlines(state: State) -> Iterator[datetime]:
    return filter(None, (_next_chase(state.incident, task) for task in response.open_tasks(state.incident)))


def chase(turn: Turn) -> None:
    incident = turn.incident
    late = [
        task
        for task in response.open_tasks(incident)
        if (due := _next_chase(incident, task)) and due <= turn.now
    ]
    again = [task for task in late if incident.reminders[f"task {task.number}"]]
    for task in late:
        turn.record(Reminded(f"task {task.number}", turn.now))
    for member, own in _by_owner(turn, late, also_to_the_coordinator=again):
        turn.notify(
            [member], lines(say("LATE. Send DONE n for each:"), *(_line(turn, task, member) for task in own))
        )


def _next_chase(incident: Incident, task: Task) -> datetime | None:
    sent = incident.reminders[f"task {task.number}"]
    if task.due_at is None or len(sent) >= len(CHASED_AFTER):
        return None
    return max([task.due_at, *sent]) + CHASED_AFTER[len(sent)]


def take_done(exchange: Exchange, remark: Remark) -> None:
    """`remark.text` holds the numbers."""
    numbers = [int(each) for each in remark.text.split()]
    if not numbers:
        raise Refused(say("Nothing changed. Send DONE and the task's number. TASKS lists them."))
    for number in numbers:
        with exchange.relaying_refusals():
            task = next(
                (each for each in response.open_tasks(exchange.incident) if each.number == number), None
            )
            if task is None:
                raise Refused(say("Task {number} is not open. TASKS lists those that are.", number=number))
            if exchange.sender not in _owners(exchange.turn, task):
                exchange.require(COORDINATORS | {task.role})
            statement = state(exchange, remark, subject=str(number), text="")
            read_back(exchange, statement, say("Still open for you: {count}.", count=len(_own(exchange))))


def tell_tasks(exchange: Exchange, _: Remark) -> None:
    """One's own first. A coordinator sees everyone's."""
    turn, own = exchange.turn, _own(exchange)
    rest = [
        task
        for task in response.open_tasks(turn.incident)
        if task not in own and holds(exchange.sender, COORDINATORS)
    ]
    if not (tasks := own + rest):
        exchange.reply(say("You have no open task."))
        return
    rows = [_line(turn, task, exchange.sender) for task in tasks]
    wordings = [
        lines(say("Tasks. Send DONE n for each:"), *rows[:count], _more(tasks[count:]))
        for count in dict.fromkeys((len(rows), 8, 6, 4, 2, 1))
    ]
    exchange.reply(Draft(wordings, segments=4))


def _more(tasks: list[Task]) -> Text | None:
    return say("Also open: {numbers}.", numbers=join(*(task.number for task in tasks))) if tasks else None


def _own(exchange: Exchange) -> list[Task]:
    return [
        task
        for task in response.open_tasks(exchange.incident)
        if exchange.sender in _owners(exchange.turn, task)
    ]


def _owners(turn: Turn, task: Task) -> list[Member]:
    return turn.directory.holding({task.role}) or turn.directory.coordinators()


def _by_owner(
    turn: Turn, tasks: Iterable[Task], also_to_the_coordinator: Collection[Task] = ()
) -> Iterable[tuple[Member, list[Task]]]:
    found: defaultdict[Member, list[Task]] = defaultdict(list)
    for task in tasks:
        watchers = turn.directory.coordinators() if task in also_to_the_coordinator else []
        for member in dict.fromkeys([*_owners(turn, task), *watchers]):
            found[member].append(task)
    return found.items()


def _line(turn: Turn, task: Task, reader: Member | None = None) -> Text:
    due: Text | None = None
    if task.due_at and abs(task.due_at - turn.now) < timedelta(hours=12):
        due = say("(by {time})", time=clock(task.due_at, turn.zone))
    elif task.due_at:
        due = say("(due {time})", time=day_and_time(task.due_at, turn.zone))
    whose = f"{task.role}:" if reader and task.role not in reader.roles else None
    return join(f"{task.number}.", whose, task.text, due)
