"""Forgives slips in the words that the reader knows."""

from functools import lru_cache


@lru_cache(maxsize=4096)
def nearest_word(typed: str, words: frozenset[str]) -> str | None:
    """The known word one slip away, or two in a long word. Short words have too many neighbours to be mended."""
    if typed in words:
        return typed
    if not 5 <= len(typed) <= 20:
        return None
    from rapidfuzz.distance import OSA

    slips = 2 if len(typed) >= 8 else 1
    rivals = [(OSA.distance(typed, word), word) for word in words if word[0] == typed[0] and len(word) >= 5]
    distance, word = min(rivals, default=(slips + 1, ""))
    return word if distance <= slips else None
