"""Stage 4: how much each word counts: denied, about another machine, quoted, outdated, plain or a correction."""

from collections import Counter

from agent.reader.tokens import Sentence, Standing, Token, first

MOTIONS = ("hoisting", "traversing", "travelling", "slewing")


def mark_standing(sentences: list[Sentence]) -> bool:
    """Set every token's standing. Returns whether the message describes two machines and picks neither."""
    for sentence in sentences:
        _mark_age(sentence)
        if sentence.has("other", "aside", "forget"):
            _mark_asides(sentence)
        if sentence.quoted:
            for token in sentence.tokens:
                token.standing = min(token.standing, Standing.QUOTED)
    undecided = _mark_subjects(sentences)
    for sentence in sentences:
        _mark_motions(sentence)
        for token in sentence.tokens:
            if token.measured:
                _mark_denied(token)
    return undecided


def _mark_age(sentence: Sentence) -> None:
    standing = Standing.PLAIN
    for clause in sentence.clauses:
        tokens = clause.tokens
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
        if clause.has("said") or (clause.has("past") and sentence.has("now", "but", "change") and not clause.has("now", "correct", "change")):
            _set(tokens, Standing.OLD)
        if standing == Standing.OLD and clause.has("but") and sentence.japanese:
            standing = Standing.PLAIN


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
            elif token.has("forget") and first(token.following(4), "machine", "motor", "gearmotor") and not sentence.japanese:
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


def _subject(token: Token) -> str:
    """`the big one`, `line 2`, `1号`: a name that tells one of the customer's machines from another."""
    if not token.measured:
        return token.value_of("subject:") if "subject" in " ".join(token.tags) else ""
    if token.bare and token.amount.value in range(1, 10) and len(token.amount.values) == 1:
        after_machine = token.next(-1).has("machine") and not token.next().has("counter", "times", "quantity", "shift", "cargo", "round", "drives")
        if token.next().has("numbered") or after_machine:
            return str(int(token.amount.value))
    if token.dimension == "reference" and token.next(-1).text == "no" and token.text.isdigit():
        return token.text
    return ""


def _mark_subjects(sentences: list[Sentence]) -> bool:
    names = {token: name for sentence in sentences for token in sentence.tokens if (name := _subject(token))}
    for token in names:
        token.used = True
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
        current = wanted if sentence.previous and sentence.line > sentence.previous.line + 1 else current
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
    if clause.has("aside", "forget", "not", "other") or token.standing == Standing.OLD:
        return -1
    return 2 if clause.has("focus") else 1 if clause.has("now") else 0


def _is_comparison(token: Token) -> bool:
    if token.japanese:
        return bool(first(token.following(5), "multiple", "factor:0.5", "same")) and bool(first(token.following(3), "of", "and")) and not token.next(2).has("link")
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
    if token.japanese:
        changed = token.clause.has("change") and any(word.measured for word in token.following(6))
        denied = denied or bool(ahead and changed and ahead[0].has("from", "object") and _restated(token))
    elif lead:
        denied = denied or (lead.has("not", "forget") and not lead.has("no", "drop") and lead.text != "without")
        denied = denied or (lead.has("from") and (lead.next(-1).text in ("up", "down") or lead.next(-1).has("change")))
    if denied or (lead and lead.has("example") and token.sentence.quoted):
        token.standing = Standing.DENIED


def _restated(token: Token) -> bool:
    upcoming = next(word for word in token.following(6) if word.measured)
    return upcoming.dimension == token.dimension or upcoming.bare or token.bare


def _is_change(token: Token) -> bool:
    if token.japanese:
        return token.next().has("on") and token.clause.has("change", "correct")
    moving = token.clause.has("change", "correct", "drop") or any(word.text in ("raise", "raised", "goes", "go", "went", "up", "down") for word in token.preceding(5))
    return moving and token.next(-1).has("from") and not token.clause.has("temperature")
