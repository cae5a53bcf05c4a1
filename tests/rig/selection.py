# SPDX-License-Identifier: GPL-2.0
"""TEST=program[:glob],... and which parts of it have matched."""

from fnmatch import fnmatchcase
from pathlib import Path


class Selection:
    """An empty text selects everything. A program is named with or without its _test."""

    def __init__(self, text: str) -> None:
        self._entries = [entry.strip() for entry in text.split(",") if entry.strip()]
        self.everything = not self._entries
        self._matched: set[str] = set()

    @property
    def unmatched(self) -> list[str]:
        return [entry for entry in self._entries if entry not in self._matched]

    def _naming(self, source: Path) -> list[str]:
        names = [source.stem, source.stem.removesuffix("_test")]
        names += [f"{source.parent.name}/{name}" for name in names]
        return [entry for entry in self._entries
                if any(fnmatchcase(name, entry.partition(":")[0]) for name in names)]

    def programs(self, sources: list[Path]) -> list[Path]:
        return sorted(source for source in sources if self.everything or self._naming(source))

    def wants(self, source: Path, test: str) -> bool:
        """A glob is held against the test's whole name, and against its last part."""
        hits = [entry for entry in self._naming(source)
                if any(fnmatchcase(name, entry.partition(":")[2] or "*")
                       for name in (test, test.rpartition(".")[2]))]
        self._matched.update(hits)
        return self.everything or bool(hits)
