"""The source of all in a generated file that carries no meaning."""

import random


class Junk:
    """Seeded apart from the meaning. Without a seed it gives what a fresh file has."""

    def __init__(self, seed: int | None = None) -> None:
        self.fresh = seed is None
        self.random = random.Random(f"junk {seed}")

    def happens(self, chance: float) -> bool:
        return not self.fresh and self.random.random() < chance

    def memory(self, size: int, chance: float = 1.0) -> bytes:
        """Uninitialised memory, which is often zero anyway."""
        return self.random.randbytes(size) if self.happens(chance) else bytes(size)
