# SPDX-License-Identifier: GPL-2.0
"""The models of the tests' data, for the rig and as headers for the selftests.

tests/selftests/lib/facts.h says what each fact means.
"""

import json
import re
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path

from .common import TOP, RigError

DATA = TOP / "tests/selftests/data"
# The facts that are bytes, or lists of them.
BYTES = re.compile(r"frame\.|request\.(?!acked|.*_ms)|vendor\.(raw|mute_|dangerous)")
# What a model does not take over from the one that it is like.
NOT_INHERITED = re.compile(r"chain|has_own_habits|timed_with_scripts|vendor\.")
WALL_CLOCK_AND_THERMOMETER = {"wall_position", "clock_hour", "temp1_input"}


@dataclass(frozen=True)
class Model:
    name: str
    facts: dict[str, str]
    settings: set[str]

    def has(self, fact: str) -> bool:
        return self.facts.get(fact, "no") != "no"

    @property
    def ids(self) -> list[int]:
        """All that its displays can have, and the broadcast ID."""
        if not self.has("ids"):
            return []
        ranges = [part.split("-") for part in self.facts["ids"].split(",")]
        return sorted([int(self.facts["broadcast_id"]),
                       *(id for ends in ranges for id in range(int(ends[0]), int(ends[-1]) + 1))])


def _rows(path: Path) -> list[list[str]]:
    if not path.exists():
        raise RigError(f"{path} is missing. Documentation/adding-a-model.md says what it holds.")
    return [[field.strip() for field in line.split("|", 1)]
            for line in path.read_text().splitlines() if line.strip() and line[0] != "#"]


def _hex(notation: str, path: Path) -> str:
    """"'4+' 0d, 00" becomes "34 2b 0d , 00"."""
    parts = re.findall(r"'[^']*'|,|[^\s,]+", notation)
    if bad := [part for part in parts if not re.fullmatch(r"'.+'|,|[0-9a-f]{2}", part)]:
        raise RigError(f"{path}: {bad[0]} is neither a byte in hex nor a text in quotes")
    return " ".join(part[1:-1].encode().hex(" ") if part[0] == "'" else part for part in parts)


def _facts(name: str) -> dict[str, str]:
    path, facts = DATA / "models" / name, dict[str, str]()
    for row in _rows(path):
        if len(row) != 2 or row[0] in facts:
            raise RigError(f"{path}: expected one line 'FACT | VALUE' for '{row[0]}'")
        facts[row[0]] = _hex(row[1], path) if BYTES.match(row[0]) else row[1]
    inherited = _facts(facts["like"]) if "like" in facts else {}
    return {fact: value for fact, value in inherited.items()
            if not NOT_INHERITED.match(fact)} | facts


MODELS = {path.name: Model(path.name, _facts(path.name), {row[0] for row in _rows(path)})
          for path in sorted(DATA.glob("settings/*"))}
# One model for each codec.
CODECS = [model for model in MODELS.values() if not model.has("like")]


def _identifier(name: str) -> str:
    return re.sub(r"\W", "_", name)


def _macro(head: str, lines: Iterable[str]) -> str:
    return " \\\n\t".join([f"#define {head}", *lines]) + "\n"


def _variants(macro: str, models: Iterable[Model]) -> str:
    names = [_identifier(model.name) for model in models]
    return _macro(f"{macro}(fixture, way, ...)",
                  [f"ON(fixture, way, {name}, __VA_ARGS__);" for name in names])


def _lists() -> str:
    models = MODELS.values()
    protocols = [model for model in models if model in CODECS or model.has("has_own_habits")]
    lists: dict[str, Iterable[Model]] = {
        "ON_EVERY_MODEL": models,
        "ON_EACH_CODEC": CODECS,
        "ON_PROTOCOLS_WITH_IDS": [model for model in protocols if model.ids],
        "ON_PROTOCOLS_WITHOUT_IDS": [model for model in protocols if not model.ids],
        "ON_MODELS_WITH_A_THERMOMETER": [model for model in models
                                         if "temp1_input" in model.settings],
        "ON_THE_BIG_BRANDS": [model for model in models
                              if WALL_CLOCK_AND_THERMOMETER <= model.settings],
    }
    for fact in sorted({fact for model in models for fact in model.facts}):
        lists[f"ON_MODELS_WITH_{_identifier(fact)}"] = [model for model in models
                                                        if model.has(fact)]
    return "".join([*(f'#define MODEL_{_identifier(path.name)} "{path.name}"\n'
                      for path in sorted(DATA.glob("models/*"))),
                    *(_variants(*entry) for entry in lists.items())])


def _initializer(model: Model) -> str:
    def in_c(fact: str, value: str) -> str:
        if fact.endswith(("_ms", "_baud")):
            return value
        return {"yes": "true", "no": "false"}.get(value) or json.dumps(value)

    facts = {"model": model.name, "settings": f" {' '.join(sorted(model.settings))} ",
             **model.facts}
    return "{ %s }," % ", ".join(f".{fact} = {in_c(fact, value)}" for fact, value in facts.items())


def write_headers(directory: Path) -> None:
    """One that is up to date is left alone, so that make does not build everything again."""
    headers = {
        "model_lists.h": _lists(),
        "model_facts.h": _macro("EVERY_MODELS_FACTS", map(_initializer, MODELS.values())),
        "frame_files.h": _macro("FOR_EACH_FRAME_FILE(add)",
                                [f'add({_identifier(path.name)}, "{path.name}");'
                                 for path in sorted(DATA.glob("frames/*"))]),
    }
    directory.mkdir(parents=True, exist_ok=True)
    for name, text in headers.items():
        if not (directory / name).exists() or (directory / name).read_text() != text:
            (directory / name).write_text(text)
