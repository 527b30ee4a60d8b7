from typing import final

__all__ = ["VERSION", "Outcome", "run"]

VERSION: str

@final
class Outcome:
    @property
    def warnings(self) -> list[str]: ...
    def write(self, format: str) -> bytes: ...
    def labels(self) -> bytes: ...
    def rows(self) -> bytes: ...

def run(
    name: str,
    arguments: list[str],
    options: str,
    data: bytes
    | tuple[bytes, bytes]
    | tuple[bytes, int, int]
    | list[tuple[str, bytes | list[str], str, str]]
    | None,
) -> Outcome: ...
