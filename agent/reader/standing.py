"""Stage 4: how much each word counts: denied, about another machine, quoted, outdated, plain or a correction."""

import re
from collections import Counter

from agent.reader.text import Text
from agent.reader.tokens import Sentence, Standing, Token, first

MOTIONS = ("hoisting", "traversing", "travelling", "slewing")
_LETTERS = ("a", "b", "c", "d")
# An equipment tag such as CV-2, but not a chain size or a protection class.
_TAG_NUMBER = re.compile(r"(?!rs|ip|sus|ss|gp|pb|pk)[a-z]{1,3}-?[0-9]{1,3}")


def mark_standing(source: Text, sentences: list[Sentence]) -> bool:
    """Set every token's standing. Returns whether the message describes two machines and picks neither."""
    for sentence in sentences:
        _mark_age(sentence)
        if sentence.has("other", "aside", "forget"):
            _mark_asides(sentence)
        if sentence.quoted:
            for token in sentence.tokens:
                token.standing = min(token.standing, Standing.QUOTED)
    _mark_comments(sentences)
    undecided = _mark_subjects(source, sentences)
    for sentence in sentences:
        _mark_motions(sentence)
        for token in sentence.tokens:
            if token.measured:
                _mark_denied(token)
                token.standing = Standing.DENIED if is_unticked(source, token) else token.standing
    return undecided


def _mark_age(sentence: Sentence) -> None:
    standing = Standing.PLAIN
    for clause in sentence.clauses:
        tokens = clause.tokens
        if standing == Standing.OLD and tokens[0].has("article") and not clause.has("past") and not sentence.japanese:
            standing = Standing.PLAIN
        # Japanese puts the verb that tells old from new at the end of the clause.
        if sentence.japanese and clause.has("change", "correct") and not clause.has("said", "old"):
            standing = Standing.CORRECTED
        for token in tokens:
            if token.has("old") and (not token.has("now") or token.text != "final"):
                standing = Standing.OLD
            elif token.has("correct", "now", "change") and not (token.has("said") or token.next().has("old")):
                standing = Standing.CORRECTED
            elif standing == Standing.OLD and token.has("but", "focus") and not token.has("said"):
                standing = Standing.PLAIN
            token.standing = standing
        if (today := first(tokens, "old")) and today.next(-1).measured and not sentence.japanese:
            # "500 kg today and 700 kg next year": this word looks back, not on.
            _set(tokens[: today.place], Standing.OLD)
            _set([token for token in tokens[today.place :] if token.standing == Standing.OLD], Standing.PLAIN)
            standing = Standing.PLAIN if standing == Standing.OLD else standing
        if clause.anchor and not clause.has("correct", "change", "old"):
            _set(tokens, clause.anchor.standing)
            standing = clause.anchor.standing
        if clause.has("said") or (
            clause.has("past") and sentence.has("now", "but", "change") and not clause.has("now", "correct", "change")
        ):
            _set(tokens, Standing.OLD)
        if standing == Standing.OLD and clause.has("but") and sentence.japanese:
            standing = Standing.PLAIN


def _mark_comments(sentences: list[Sentence]) -> None:
    """A form's free comment overrules its boxes."""
    line = -1
    for sentence in sentences:
        opening = sentence.tokens[0]
        line = (
            sentence.line
            if opening.has("column:remark") and opening.next().has("colon") and sentence.previous
            else line
        )
        if sentence.line == line:
            _set([token for token in sentence.tokens if token.standing == Standing.PLAIN], Standing.CORRECTED)


def _set(tokens: list[Token], standing: Standing) -> None:
    for token in tokens:
        token.standing = standing


def _mark_asides(sentence: Sentence) -> None:
    """`the other conveyor`, `that's a separate motor`, `for reference`: until the writer turns back to the point."""
    aside = False
    for index, clause in enumerate(sentence.clauses):
        for token in clause.tokens:
            if token.has("other") and first(token.following(2), "machine", "motor", "gearmotor", "drive"):
                aside = True
                if first(token.preceding(3), "link", "by", "have", "with") or first(token.following(3), "by"):
                    _set_back(sentence, index, token)
            elif token.has("aside"):
                aside = token.place < 2 and not token.has("link") and "fine" not in token.text
                if not aside and not sentence.has(*MOTIONS):
                    _set_back(sentence, index, token)
                    aside = token.text in ("next to it", "beside it", "next door", "other thread")
            elif (
                token.has("forget")
                and first(token.following(4), "machine", "motor", "gearmotor")
                and not sentence.japanese
            ):
                aside = True
            elif aside and token.has("focus", "but") and not token.has("other"):
                aside = False
            if aside:
                token.standing = Standing.OTHER_MACHINE


def _set_back(sentence: Sentence, index: int, cue: Token) -> None:
    """A remark that dismisses what was just said reaches into the clause before, if its own has no figure."""
    clause = sentence.clauses[index]
    _set(clause.tokens[: cue.place], Standing.OTHER_MACHINE)
    earlier = clause.anchor.clause if clause.anchor else clause.previous
    own_subject = any(token.has("word", "machine", "round", "thing", "tare") for token in clause.tokens[: cue.place])
    if earlier and not clause.has("quantity") and not own_subject:
        _set(earlier.tokens, Standing.OTHER_MACHINE)


def _subject(source: Text, token: Token) -> str:
    """`the big one`, `line 2`, `1号`: a name that tells one of the customer's machines from another."""
    if not token.measured:
        if token.text in _LETTERS and source.is_upper(token.start):
            named = token.next(-1).has("machine") or (token.next().has("numbered", "machine") and token.japanese)
            # Once "line B" has been named, a lone "B" is that line; a lone "A" may be the article.
            alone = (
                token.text != "a"
                or token.japanese
                or token.place > 0
                or token.next().has("link", "have", "running", "carry")
            )
            return str(_LETTERS.index(token.text) + 1) + ("" if named else "?" if alone else "??")
        return token.value_of("subject:") if token.has("subject:1", "subject:2", "subject:small", "subject:big") else ""
    if (
        token.dimension == "reference"
        and token.text.endswith("階")
        and token.next().has("of", "from")
        and token.next(2).has("machine", "one", "quantity")
    ):
        return token.text[:-1]
    if token.dimension == "reference" and _TAG_NUMBER.fullmatch(token.text):
        return token.text.replace("-", "")
    if token.bare and token.amount.value in range(1, 10) and len(token.amount.values) == 1:
        after_machine = token.next(-1).has("machine") and not token.next().has(
            "counter", "times", "quantity", "shift", "cargo", "round", "drives"
        )
        if token.next().has("numbered") or after_machine:
            return str(int(token.amount.value))
    if token.dimension == "reference" and token.next(-1).text == "no" and token.text.isdigit():
        return token.text
    return ""


def _rows(sentences: list[Sentence]) -> dict[Token, str]:
    """In a table with a row for each machine, the first cell is its name, there and in the text around."""
    rows = [sentence for sentence in sentences if sum(token.has("colon") for token in sentence.tokens) > 2]
    rows = [row for row in rows if row.tokens[0].text == rows[0].tokens[0].text]
    cells = [colon.next() for row in rows if (colon := first(row.clauses[0].tokens, "colon"))]
    keys = {cell.text for cell in cells if cell.text and not cell.bare}
    if len(keys) < 2:
        return {}
    others = set(sentences).difference(rows)
    mentions = [
        token for sentence in sentences if sentence in others for token in sentence.tokens if token.text in keys
    ]
    return {
        token: token.text for token in (*cells, *(token for token in mentions if token.clause.has("focus", "aside")))
    }


def _subjects(source: Text, sentences: list[Sentence]) -> dict[Token, str]:
    found = {token: name for sentence in sentences for token in sentence.tokens if (name := _subject(source, token))}
    if rows := _rows(sentences):
        return rows
    series = Counter(name.rstrip("0123456789") for name in set(found.values()) if name[-1].isdigit())
    lettered = any(name.isdigit() and not token.measured for token, name in found.items())
    return {
        token: name.rstrip("?")
        for token, name in found.items()
        if (
            lettered and "??" not in name
            if "?" in name
            else token.dimension != "reference" or name.isdigit() or series[name.rstrip("0123456789")] > 1
        )
    }


def _mark_subjects(source: Text, sentences: list[Sentence]) -> bool:
    names = _subjects(source, sentences)
    for token in names:
        token.used = token.measured is not None
    if len(set(names.values())) < 2:
        return False
    votes: Counter[str] = Counter()
    for token, name in names.items():
        votes[name] += _focus(token)
    (wanted, most), (_, fewer) = votes.most_common(2)
    if most == fewer:
        return True
    current = wanted
    for sentence in sentences:
        above = sentence.previous
        new_paragraph = above and (
            sentence.line > above.line + 1
            or (sentence.line > above.line and above.has("colon") and above.has("quantity") and len(above.clauses) > 2)
        )
        current = wanted if new_paragraph or sentence.has("shared_by_all") else current
        for token in sentence.tokens:
            if token in names and not _is_comparison(token):
                current = names[token]
            elif token.has("focus") and token.text != "only":
                current = wanted if not any(other in names for other in token.clause.tokens) else current
            if current != wanted:
                token.standing = Standing.OTHER_MACHINE
            elif token.standing == Standing.OTHER_MACHINE and any(other in names for other in token.clause.tokens):
                token.standing = Standing.PLAIN
    return False


def _focus(token: Token) -> int:
    """How strongly the words around a name say that this is the one to select for."""
    clause = token.clause
    if clause.has("focus") and not clause.has("not", "other"):
        return 2
    if clause.has("aside", "forget", "not", "other") or token.standing == Standing.OLD:
        return -1
    return int(clause.has("now"))


def _is_comparison(token: Token) -> bool:
    if token.japanese:
        compared = first(token.following(6), "multiple", "factor:0.5", "same", "more", "fewer")
        return bool(compared and first(token.following(3), "of", "and", "from")) and not token.next(2).has("link")
    return any(word.text in ("than", "as", "same as", "of") for word in token.preceding(3))


def _mark_motions(sentence: Sentence) -> None:
    """Note which of a crane's motions each quantity belongs to."""
    motion = ""
    if not sentence.has(*MOTIONS):
        return
    for token in sentence.tokens:
        if token.has(*MOTIONS) and not (token.has("tare") and token.next().dimension == "mass"):
            motion = next(name for name in MOTIONS if token.has(name))
        token.motion = motion
        if token.measured and not token.japanese and token.next().has(*MOTIONS) and not token.next(2).measured:
            token.motion = next(name for name in MOTIONS if token.next().has(name))


def _mark_denied(token: Token) -> None:
    """`not 900 kg`, `instead of the 200 mm drum`, `800kgではなく`, `12→15 m/min`, `e.g. 500 N`."""
    amount = token.amount
    if "from_to" in amount.marks and _is_change(token):
        amount.values = amount.values[-1:]
        amount.marks.discard("from_to")
    ahead = [word for word in token.following(4) if not word.has("about", "counter")]
    lead = next((word for word in token.preceding(4) if not word.has("article", "about", "at", "colon", "on")), None)
    denied = bool(ahead) and ahead[0].has("not_that", "wrong", "arrow")
    denied = denied or _is_taken_back(token)
    if token.japanese:
        changed = token.clause.has("change") and any(word.measured for word in token.following(6))
        denied = denied or bool(ahead and changed and ahead[0].has("from", "object") and _restated(token))
    elif lead:
        denied = denied or (lead.has("not", "forget") and not lead.has("no", "drop") and lead.text != "without")
        denied = denied or (lead.has("from") and (lead.next(-1).text in ("up", "down") or lead.next(-1).has("change")))
    if denied or (lead and lead.has("example") and token.sentence.quoted):
        token.standing = Standing.DENIED


def _is_taken_back(token: Token) -> bool:
    """`twelve no sorry fifteen`, `40個あ違う50個`: a slip put right in the same breath."""
    words = token.following(6)
    upcoming = next((word for word in words if word.measured), None)
    between = words[: words.index(upcoming)] if upcoming else []
    spoken = all(word.has("stop", "counter", "cargo") for word in between) and not first(between, "link", "and", "to")
    return bool(upcoming and spoken and first(between, "correct") and _restated(token))


def is_unticked(source: Text, token: Token) -> bool:
    """An empty box in a form where another is ticked."""
    box = source.text[max(0, token.start - 4) : token.start].rstrip().endswith(("□", "☐", "[ ]", "[]", "( )"))
    around = source.text[max(0, token.start - 300) : token.end + 300] if box else ""
    return any(tick in around for tick in ("■", "☑", "☒", "✓", "✔", "[x]", "(x)", "(•)", "(*)", "(○)"))


def _restated(token: Token) -> bool:
    upcoming = next(word for word in token.following(6) if word.measured)
    return upcoming.dimension == token.dimension or upcoming.bare or token.bare


def _is_change(token: Token) -> bool:
    if token.japanese:
        return token.next().has("on") and token.clause.has("change", "correct")
    moving = token.clause.has("change", "correct", "drop") or any(
        word.text in ("raise", "raised", "goes", "go", "went", "up", "down") for word in token.preceding(5)
    )
    return moving and token.next(-1).has("from") and not token.clause.has("temperature")
