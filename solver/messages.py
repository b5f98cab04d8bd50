"""Sentences for users that stay translatable after they are made, and the error that carries one."""

from typing import Any, Self


class PlaceId(str):
    """A problem's id for a bank or resident inside a message. A display may show the place's name instead."""


class Message(str):
    """An English sentence that remembers its template and values.

    Templates use bare `{name}` fields. Floats and nested messages are passed as they are, so that a translation
    can give them their local form.
    """

    template: str
    values: dict[str, Any]

    def __new__(cls, template: str, /, **values: Any) -> Self:
        shown = {name: _plain(value) for name, value in values.items()}
        message = super().__new__(cls, template.format(**shown))
        message.template, message.values = template, values
        return message

    def __getnewargs_ex__(self) -> tuple[tuple[str], dict[str, Any]]:
        return (self.template,), self.values


def vehicle_in_words(vehicle: str) -> str:
    """The built-in and the suggested types can be translated. Any other is named by its user, and stays as it is."""
    known = (Message("cart"), Message("motorbike"), Message("pedal cart"), Message("truck"))
    return next((words for words in known if words == vehicle), vehicle)


def _plain(value: object) -> str:
    if not isinstance(value, float):
        return str(value)
    return f"{value:.3f}".rstrip("0").rstrip(".") if 1e-3 <= abs(value) < 1e15 else f"{value:.3g}"


class InputError(ValueError):
    """Input that cannot be used. The message names the cause, and is fit to show as it is."""

    def __init__(self, message: Message) -> None:
        super().__init__(message)
        self.message = message

    def within(self, place: str) -> "InputError":
        """The same error, led by the file or record where it was met."""
        return InputError(Message("{place}: {cause}", place=place, cause=self.message))
