"""A time of day as text. All of Jemput writes its times with this."""

from solver.messages import Message


def clock(minutes: float) -> Message:
    """08:30, from minutes since midnight. Translated, it takes the reader's own form."""
    hour, minute = divmod(round(minutes), 60)
    return Message("{hour}:{minute}", hour=f"{hour:02}", minute=f"{minute:02}")
