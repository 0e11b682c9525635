import re
from pathlib import Path

import agent.reader
from agent.reader import normalise
from agent.reader.lexicon import intent_vocabulary, vocabulary
from agent.reader.roles.options import choice_in
from core.duty import Duty

TAGS = {tag for tags in vocabulary().tags.values() for tag in tags}


def test_phrases_are_written_as_they_will_be_met():
    phrases = [*vocabulary().tags, *intent_vocabulary().tags]
    assert [phrase for phrase in phrases if not phrase or normalise(phrase).text != phrase.strip()] == []


def test_every_choice_is_a_valid_duty():
    choices = [choice_in(tag) for tag in TAGS if "=" in tag]
    choices += [("application", tag.partition(":")[2]) for tag in TAGS if tag.startswith(("app:", "hint:"))]
    for field, value in choices:
        assert getattr(Duty.model_validate({field: value}), field) == value


def test_every_tag_that_a_rule_asks_for_exists():
    source = "".join(path.read_text(encoding="utf-8") for path in Path(agent.reader.__file__).parent.rglob("*.py"))
    calls = re.findall(r"\.(?:has|named|near|tokens)\(([^()]*)\)", source)
    asked = {tag for arguments in calls for tag in re.findall(r'(?<!f)"([^"]+)"', arguments)}
    assert asked - TAGS <= {"quantity", "kana", "dash", "cell", "open", "close", "end"}
