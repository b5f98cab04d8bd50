"""The Next month panel."""


def show() -> None:
    """Draws nothing unless the plan is a period's."""
