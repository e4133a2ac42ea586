"""Decision aids: short walks from a question to an answer."""

from dataclasses import dataclass

from catalog_helper.guidance.labels import table
from catalog_helper.i18n import language, localised

START = "start"


@dataclass(frozen=True)
class Question:
    text: str
    options: tuple[tuple[str, str], ...]
    """Each option's words, and the step that it leads to."""


@dataclass(frozen=True)
class Answer:
    text: str
    reason: str
    rule: str
    task: str = ""


def decision_titles() -> dict[str, str]:
    return {key: localised(aid["title"]) for key, aid in table("decisions").items()}


def step(decision: str, name: str = START) -> Question | Answer:
    data = table("decisions")[decision]["steps"][name]
    if "question" in data:
        options = tuple((option[language()], option["to"]) for option in data["options"])
        return Question(localised(data["question"]), options)
    return Answer(
        localised(data["answer"]), localised(data["reason"]), data["rule"], data.get("task", "")
    )
