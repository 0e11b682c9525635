"""A machine's load class, for every tool that takes a machine's name in place of one."""

from typing import NamedTuple

from catalog.records import LoadClass, Machine
from core.log import Log
from core.lookups.names import find_machine
from core.sources import DEFAULT
from core.steps import Note, Question

CLASS_QUESTION = Question(field="load_class", choices=("U", "M", "H"))


class Classing(NamedTuple):
    """`load_class` is logged, or None if there is none to go by. `settled` is false where it should be asked for."""

    load_class: str | None
    notes: list[Note]
    machine: Machine | None = None
    settled: bool = True
    refer: bool = False


def classify(name: str | None, stated: LoadClass | None, log: Log) -> Classing:
    """A stated class wins. Otherwise the table's; a machine that it does not class is taken as moderate shock."""
    machine = find_machine(name) if name else None
    if stated:
        load_class = log.stated("load_class", stated)
        return Classing(load_class, [log.note("machine.stated", load_class=load_class)], machine)
    if not name:
        return Classing(None, [], settled=False)
    if machine is None:
        return _assumed(log, None, [log.note("machine.unknown", written=log.stated("written_machine", name))])
    listed = log_name(machine, log)
    if machine.refer:
        return Classing(None, [log.note("machine.refer", machine=listed)], machine, refer=True)
    if machine.load_class is None:
        return _assumed(log, machine, [log.note("machine.unclassed", machine=listed)])
    load_class = log.fact("load_class", machine.load_class, machine.source, machine.remark)
    notes = [log.note("machine.class", machine=listed, load_class=load_class)]
    if len(machine.classes) > 1:
        mildest = log.scope("mildest").fact("load_class", machine.classes[0], machine.source)
        harshest = log.scope("harshest").fact("load_class", machine.classes[-1], machine.source)
        notes.append(log.note("machine.range", mildest=mildest, harshest=harshest))
    return Classing(load_class, notes, machine)


def log_name(machine: Machine, log: Log) -> str:
    return log.scope(machine.key).fact("machine", machine.key, machine.source, machine.remark)


def _assumed(log: Log, machine: Machine | None, notes: list[Note]) -> Classing:
    load_class = log.assume_option("load_class", "M", DEFAULT, log.note("assumed.machine_moderate"))
    return Classing(load_class, [*notes, log.note("machine.assumed", load_class=load_class)], machine, settled=False)
