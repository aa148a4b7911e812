"""How much of the real games comes back as source."""

import json
import re

import games

# A lifted step that is a jump or a branch, after its offset.
JUMP = re.compile(r"^  [0-9a-f]+  (unless .* )?goto [0-9a-f]+$", re.MULTILINE)


def counts(game: games.Program) -> list[int]:
    """Its scripts, those that are raised, its jumps, and those that stay as `goto`."""
    path = games.in_corpus(game.path)
    source = json.loads(games.vmzoo("decompile", path, "--json"))
    jumps = JUMP.findall(games.vmzoo("decompile", path, "--stage", "lifted"))
    return [source["scripts"], source["raised"], len(jumps), source["gotos"]]


def main() -> None:
    game_maker = [counts(game) for game in games.programs("gmbc16")]
    totals = [sum(column) for column in zip(*game_maker, strict=True)]
    rows: list[list[object]] = [
        ["Atlantis demo (v5)", *counts(games.program("playfate"))],
        ["Tentacle demo (v6)", *counts(games.program("dottdemo"))],
        [f"{len(game_maker)} GameMaker games", *totals],
    ]
    games.write_table("decompiling-games", ["", "scripts", "raised", "jumps", "`goto`s"], rows)


if __name__ == "__main__":
    main()
