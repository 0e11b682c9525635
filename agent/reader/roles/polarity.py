"""Whether a word is affirmed, denied or left open: `no VFD`, `ブレーキ不要`, `can't do without a brake`."""

from typing import NamedTuple

from agent.reader.cues import field_of, fields_of
from agent.reader.tokens import Clause, Token, first


class Polarity(NamedTuple):
    """`holds` is None where the writer has not decided. `cues` are the words that settled it."""

    holds: bool | None
    cues: tuple[Token, ...] = ()


_OPEN = ("unsure", "whether")
_JOINERS = ("and", "or", "also", "dot", "slash")


def is_option(token: Token) -> bool:
    return any("=" in tag for tag in token.tags)


def polarity(token: Token) -> Polarity:
    if _is_left_behind(token):
        return Polarity(False)
    if token.japanese:
        cues = _japanese_cues(token)
    else:
        cues = _cues_before(token) + _cues_after(token)
    if first(cues, *_OPEN) or _is_left_open(token, cues):
        return Polarity(None, tuple(cues))
    cues = _second_thoughts(token) or cues
    denials = [cue for cue in cues if cue.has("not", "gone")]
    # "no, not needed" denies once; "can't do without" and "無しというわけにはいかない" deny twice.
    if not token.japanese and len(denials) == 2 and denials[0].has("no") and denials[0].start > token.start:
        denials.pop()
    return Polarity(len(denials) % 2 == 0, tuple(cues))


def _is_left_open(token: Token, cues: list[Token]) -> bool:
    """`not sure yet if we are going foot or flange`; `インバータの有無は再検討になりました`."""
    if token.japanese:
        words = token.following(14)
        doubt = first(words, "unsure")
        undecided = token.next().text in ("有無", "要否") or token.next(2).text in ("有無", "要否")
        if doubt is None:
            return undecided and not cues
        between = words[: doubt.place - token.place - 1]
        return undecided or not (
            cues or any(word.measured or field_of(word) not in (None, field_of(token)) for word in between)
        )
    opening = token.clause.tokens[0]
    asks = opening.text in ("is", "are", "would", "should", "do", "does", "will", "why") and token.place <= 4
    if (
        token.sentence.question
        and asks
        and not first(cues, "with")
        and not token.next(-1).has("with")
        and not token.next(-2).has("with")
    ):
        return True
    onward = next((clause for clause in token.sentence.clauses if clause.previous is token.clause), None)
    rest = [*token.following(6), *(onward.tokens if onward and not fields_of(onward.tokens) and not cues else ())]
    if (
        (doubt := first(rest, "unsure"))
        and not any(word.measured or word.has("and", "with") or field_of(word) for word in rest[: rest.index(doubt)])
        and not (fields_of(doubt.following(4)) or cues)
    ):
        return True
    doubt = first(token.preceding(12), "unsure")
    return bool(doubt) and not any(
        word.measured or word.has("and") for word in token.preceding(token.place - (doubt.place if doubt else 0))
    )


def _second_thoughts(token: Token) -> list[Token]:
    """`The old one had a brake, but we don't need it`: a later clause with no subject of its own has the last word."""
    if not token.has("brake=true", "inverter=true"):
        return []
    clauses = token.sentence.clauses
    verdict: list[Token] = []
    for clause in clauses[clauses.index(token.clause) + 1 :][:3]:
        if any(map(is_option, clause.tokens)) or any(word.text != "one" for word in clause.quantities()):
            break
        plain = all(
            word.has("stop", "now") or word.text in ("one", "fit") or len(word.text) == 1 for word in clause.tokens
        )
        if plain and clause.has("drop", "affirm", "no", "extra") and not clause.has(*_OPEN, "with"):
            verdict = [word for word in clause.tokens if word.has("not", "affirm", "extra")]
            verdict = verdict if token.japanese else [first(verdict, "not") or verdict[0]]
    return verdict


def _is_left_behind(token: Token) -> bool:
    """The first of `from foot to flange` and `脚取付からフランジに変更`."""
    if not (token.clause.has("change", "arrow") and any(map(is_option, token.following(6)))):
        return False
    if token.japanese:
        return token.next().has("from", "arrow") or (token.next().has("object") and token.clause.has("on"))
    return token.next().has("arrow") or bool(first(token.preceding(2), "from", "replacing"))


def _cues_before(token: Token) -> list[Token]:
    cues: list[Token] = []
    content = 0
    for word in token.preceding(9):
        if word.has("not", *_OPEN):
            # In "VFD no brake yes" the "no" has been spent.
            if word.has("no") and (
                word.next(-1).has("colon") or (is_option(word.next(-1)) and token.next().has("yes", "no"))
            ):
                break
            cues.append(word)
            if word.has("instead", "no", *_OPEN):
                break
        elif (
            word.measured
            or word.has("colon", "yes", "dash", "plus")
            or word.text in ("so", "because", "as", "if")
            or (word.has("and") and not (is_option(word.next(-1)) and word.next(-2).has("drop")))
            or (is_option(word) and not word.next().has("or", "slash", "and"))
        ):
            break
        elif not word.has("stop") and not is_option(word):
            content += 1
            # "no counterweight, with brake" without its comma
            if content > 2 or word.next().has("with"):
                break
    return cues


def _cues_after(token: Token) -> list[Token]:
    words = token.following(8)
    if all(word.has("stop") and not word.has("not", "yes", "gone") for word in words) and len(token.clause.tokens) <= 3:
        words = words + _answer_clause(token.clause)
    cues: list[Token] = []
    for word in words:
        if word.has("not", "gone", *_OPEN):
            if _denies_something_else(word, token):
                break
            cues.append(word)
        elif word.has("yes") or (word.has("affirm", "included") and not word.has("with")):
            cues.append(word)
            if not first(word.following(2), "colon") and not (word.next().text == "not" and not word.next(2).tags):
                break
        elif not (
            word.has("light", "link", "dash", "ask:mounting", "drive", "motor", "running", "shock", "round")
            or word.text in ("control", "option", "installation", "we", "we need", "i need")
            or (word.has("and", "or") and is_option(word.next()))
            or (is_option(word) and word.next(-1).has("and", "or"))
        ):
            break
    return cues


def _denies_something_else(denial: Token, token: Token) -> bool:
    """In `with brake no VFD` and `flange, not foot` the denial looks forward."""
    if (
        denial.has("instead")
        or (denial.has("whether") and not denial.next(-1).has("link"))
        or (denial.has("drop") and not denial.has("gone"))
        or denial.text in ("without", "w/o")
    ):
        return True
    for word in denial.following(4):
        if word.has("affirm", "yes"):
            return not word.next().has("stop") and bool(word.next().tags) and not denial.next(-1).has("link")
        if not word.has("stop"):
            spent = denial.has("no") and (denial.next(-1).has("colon") or word.next().has("yes", "no", "colon"))
            return (
                not spent
                and not (denial.next(-1).has("link") and not is_option(word))
                and not denial.has("gone", "unsure")
            )
    return False


def _answer_clause(clause: Clause) -> list[Token]:
    """The `not required` of `brake,not required`: a following clause made of nothing else."""
    for other in clause.sentence.clauses:
        if other.previous is clause and all(word.has("stop") for word in other.tokens) and len(other.tokens) <= 4:
            return other.tokens
    return []


def _japanese_cues(token: Token) -> list[Token]:
    cues = [
        word
        for word in token.preceding(1)
        if word.text in ("非", "無", "no", "non", "not", "without")
        and not is_option(word.next(-1))
        and not word.next(-1).has("colon", "link")
    ]
    words = token.following(14)
    clause = token.clause
    colon = first(words[:6], "colon")
    if colon and all(word.has("stop") for word in words[: colon.place - token.place]):
        words = colon.following(10)  # ブレーキ(要・不要):不要
    while True:
        if _scan(token, words, cues):
            return cues
        # "インバータは検討しましたが、結局使いません", "ブレーキ、インバータともに不要"
        onward = next((other for other in token.sentence.clauses if other.previous is clause), None)
        undecided = not any(cue.has("not", "affirm") for cue in cues)
        carries_on = (
            clause.has("but") or (not words and onward and onward.has("also")) or (words and words[-1].has("link"))
        )
        if not (onward and undecided and (carries_on or (not words and onward.tokens[0].has("stop")))):
            return cues
        clause, words = onward, onward.tokens[:14]


def _scan(token: Token, words: list[Token], cues: list[Token]) -> bool:
    """Collect cues until another subject begins. Returns whether one did."""
    for word in words:
        if word.has("not", *_OPEN):
            cues.append(word)
            if (
                (word.text == "結構です" and len(cues) > 1)
                or (word.text == "結構です" and word.next(-1).text == "で")
                or (word.text == "結構です" and word.next(-1) is token)
            ):
                cues.pop()  # 脚付きで結構です accepts; ブレーキは結構です declines
                return True
            if (word.has("not_that", "drop") and not first(word.following(5), "not")) or word.has(*_OPEN):
                return True
            if (
                word.has("no")
                and (word.next().spaced or word.next().has("by", "dot", "slash"))
                and not first(word.following(3), "not", "affirm")
            ):
                return True
        elif word.has("affirm", "yes"):
            cues.append(word)
            if word.next().spaced or word.next().text in ("で", "の", "て"):
                return True
        elif is_option(word):
            if cues or not (word.place == 0 or word.next(-1).has(*_JOINERS)):
                return True
        elif (
            word.has("change")
            or word.measured
            or (not word.has("stop", "ask:mounting", "now", "focus") and not (word.has("word") and len(word.text) == 1))
        ):
            return True
    return False
