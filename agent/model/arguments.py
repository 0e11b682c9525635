"""Check the arguments of a call that are not part of the duty: a model code, a calculator's figures, a topic."""

import re
from collections.abc import Collection, Mapping
from typing import Any, get_args

import catalog
from agent.calling import takes_duty
from agent.model.duty import Ruling, same
from agent.model.evidence import Claim, Evidence, Place, Unsupported
from agent.model.schemas import WORDS, Schema, fields_of, kind_of
from catalog.codes import fold
from core.duty import Duty
from core.inputs import Inputs
from core.log import Screen
from core.stated import Choice, Plain, Quantity, Statement, StatementError, resolve
from core.tool import Tool

Statements = dict[str, Statement]

_MOST_ITEMS = 50
_CODE = re.compile(r"(?:\(NB?\))?[A-Z][A-Z0-9]+(?:[-.][A-Z0-9]+)+")


def codes_in(text: str) -> set[str]:
    """The model codes in one of our own replies, folded."""
    return {fold(code) for code in _CODE.findall(text)}


class OwnArguments:
    """The arguments of one call that the conversation supports, over those that the built-in router `read`."""

    def __init__(
        self,
        tool: Tool[Any, Any],
        arguments: Mapping[str, Any],
        evidence: Evidence,
        read: Mapping[str, Statement],
        named: Collection[str],
    ) -> None:
        self.rulings: list[Ruling] = []
        self.places: list[Place] = []
        self.doubts: dict[str, str] = {}
        self.lists: dict[str, list[str]] = {}
        self.parts: list[Statements] = []
        self._part_fields: list[str] = []
        self._evidence, self._named = evidence, named
        shared = Duty.model_fields if takes_duty(tool) else {}
        own = {field: value for field, value in arguments.items() if field not in shared}
        known = {field: statement for field, statement in read.items() if field not in shared}
        self.statements = self._check(own, fields_of(tool), tool.input_model, known)
        # A part in the flat fields would be numbered as the first of the list, and may be the same part again.
        flat = {field: self.statements.pop(field) for field in self._part_fields if field in self.statements}
        if flat.keys() - known.keys():
            self.parts.insert(0, flat)

    def _check(
        self, arguments: Mapping[str, Any], fields: Mapping[str, Schema], inputs: type[Inputs], read: Statements
    ) -> Statements:
        quotes = arguments.get(WORDS)
        words = quotes if isinstance(quotes, dict) else {}
        statements = dict(read)
        for field, argument in arguments.items():
            if field == WORDS or argument in (None, "", []):
                continue
            try:
                if field not in fields:
                    raise Unsupported("no_such_field")
                if kind_of(fields[field]) == "list":
                    self._take_list(field, argument, fields[field]["items"], inputs)
                    self.rulings.append(Ruling(field, "taken"))
                    continue
                known = _value(field, read[field], inputs) if field in read else None
                if known is not None and same(argument, known):
                    self.rulings.append(Ruling(field, "agreed", None, known))
                    continue
                claim = self._claim(field, argument, words.get(field), fields[field], inputs)
                self.rulings.append(self._weigh(field, claim, known, inputs, statements))
            except Unsupported as reason:
                self.rulings.append(Ruling(field[:80], "refused", str(reason)))
        return statements

    def _weigh(
        self, field: str, claim: Claim, known: Plain | None, inputs: type[Inputs], statements: Statements
    ) -> Ruling:
        value, statement = _value(field, claim.statement, inputs), claim.statement
        named = isinstance(value, str) and isinstance(known, str)
        if same(value, known) or (named and _same_name(str(value), str(known))):
            self.places += claim.places
            return Ruling(field, "agreed", None, value)
        bare = isinstance(statement, Quantity) and not statement.unit and inputs.unit_of(field) not in ("", "ratio")
        if known is not None or bare:
            if not claim.places:
                raise Unsupported("reader_differs")
            self.doubts[field] = claim.places[0].words
            return Ruling(field, "asked", "no_unit" if known is None else "reader_differs", value)
        statements[field] = statement
        self.places += claim.places
        return Ruling(field, "taken", None, value)

    def _claim(self, field: str, argument: object, words: object, schema: Schema, inputs: type[Inputs]) -> Claim:
        kind = kind_of(schema)
        if kind == "choice":
            if not isinstance(argument, bool | str) or argument not in schema.get("enum", (True, False)):
                raise Unsupported("no_such_choice")
            place = self._evidence.quote(words)
            return Claim(Choice(choice=argument, words=place.words), (place,))
        if not isinstance(argument, str):
            raise Unsupported("not_words")
        if kind == "quantity":
            return self._evidence.quantity(argument, field, inputs)
        # A tool may say a name back, so it must be the customer's or our own: never text that the model made up.
        listed = catalog.load()
        if argument in listed.terms or argument in listed.machines:
            return Claim(Choice(choice=argument))
        if fold(argument) in self._named and (model := listed.find(argument)):
            return Claim(Choice(choice=model.code))
        place = self._evidence.quote(argument)
        return Claim(Choice(choice=place.words, words=place.words), (place,))

    def _take_list(self, field: str, argument: object, item: Schema, inputs: type[Inputs]) -> None:
        """A list of choices, such as topics, says what to show and needs no evidence. A list of objects is parts."""
        if not isinstance(argument, list) or len(argument) > _MOST_ITEMS:
            raise Unsupported("no_such_choice")
        if all(choice in item.get("enum", ()) for choice in argument):
            self.lists[field] = list(dict.fromkeys(argument))
        elif "properties" in item and all(isinstance(part, dict) for part in argument):
            model = get_args(inputs.model_fields[field].annotation)[0]
            self.parts = [self._check(part, item["properties"], model, {}) for part in argument]
            self._part_fields = list(item["properties"])
        else:
            raise Unsupported("no_such_choice")


def _same_name(one: str, other: str) -> bool:
    """Only model codes can be told apart; a term or a machine has many names."""
    find = catalog.load().find
    return find(one) is find(other)


def _value(field: str, statement: Statement, inputs: type[Inputs]) -> Plain | None:
    try:
        return resolve({field: statement}, Screen(), inputs)[field]
    except StatementError:
        return None
