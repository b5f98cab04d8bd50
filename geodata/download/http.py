"""One request, with a deadline and a size limit."""

import math
import os
import threading
import time
from collections.abc import Callable
from dataclasses import dataclass, field
from importlib.metadata import version
from typing import Literal
from urllib.parse import urlsplit

import requests
import urllib3

from geodata.download.failures import PAGE_BYTES, reply_failure, request_failure
from solver.messages import InputError, Message
from solver.validation import quoted

SECONDS = 300
CONNECT_SECONDS = 20
POLL_SECONDS = 0.1


@dataclass(frozen=True)
class Step:
    """How far a download has come."""

    stage: Literal["banks", "streets", "preparing"]
    received: int = 0
    seconds: float = 0

    @property
    def message(self) -> Message:
        size, seconds = round(self.received / 2**20, 1), round(self.seconds)
        if self.stage == "banks":
            return Message("Downloading the banks: {size} MB after {seconds} s", size=size, seconds=seconds)
        if self.stage == "streets":
            return Message("Downloading the streets: {size} MB after {seconds} s", size=size, seconds=seconds)
        return Message("Preparing the streets…")


@dataclass(frozen=True)
class Watch:
    """The caller's hold on a download."""

    on_progress: Callable[[Step], None] = lambda step: None
    cancel: threading.Event = field(default_factory=threading.Event)

    def require_wanted(self) -> None:
        if self.cancel.is_set():
            raise InputError(Message("the download was stopped"))


def deadline() -> float:
    """Seconds allowed for one download."""
    text = os.environ.get("JEMPUT_DOWNLOAD_SECONDS") or str(SECONDS)
    try:
        seconds = float(text)
    except ValueError:
        seconds = math.nan
    if not 0 < seconds <= 86_400:
        raise InputError(Message("JEMPUT_DOWNLOAD_SECONDS must be a number of seconds, not {text}", text=quoted(text)))
    return seconds


def fetch(
    url: str, stage: Literal["banks", "streets"], most_bytes: int, watch: Watch, form: dict[str, str] | None = None
) -> bytes:
    """The whole reply, or InputError. Nothing is retried: a busy public server asks for just that."""
    watch.require_wanted()
    transfer, began = _Transfer(url, form, most_bytes, deadline()), time.monotonic()
    # A socket's timeout does not bound a name lookup or a reply that trickles, so the deadline is watched out here.
    transfer.start()
    try:
        while transfer.is_alive():
            watch.on_progress(Step(stage, len(transfer.content), time.monotonic() - began))
            transfer.join(POLL_SECONDS)
            watch.require_wanted()
            if transfer.is_alive() and time.monotonic() - began > transfer.seconds:
                raise InputError(transfer.too_slow())
    finally:
        transfer.abandoned = True
    if transfer.failure:
        raise InputError(transfer.failure)
    return bytes(transfer.content)


class _Transfer(threading.Thread):
    def __init__(self, url: str, form: dict[str, str] | None, most_bytes: int, seconds: float) -> None:
        super().__init__(name="jemput-download", daemon=True)
        self.url, self.form, self.most_bytes, self.seconds = url, form, most_bytes, seconds
        try:
            self.host = urlsplit(url).hostname or url
        except ValueError:
            self.host = url
        self.content = bytearray()
        self.failure: Message | None = Message("the reply from {host} broke off. Try again.", host=self.host)
        self.abandoned = False

    def too_slow(self) -> Message:
        return Message(
            "{host} did not finish within {seconds} s. Try again later.", host=self.host, seconds=self.seconds
        )

    def run(self) -> None:
        try:
            with requests.request(
                "POST" if self.form else "GET",
                self.url,
                data=self.form,
                headers={"User-Agent": f"Jemput/{version('jemput')} (waste bank route planner)"},
                timeout=(min(CONNECT_SECONDS, self.seconds), self.seconds),
                stream=True,
            ) as response:
                self.failure = self._receive(response) or reply_failure(self.host, response.status_code, self.content)
        except (requests.ReadTimeout, urllib3.exceptions.ReadTimeoutError):
            self.failure = self.too_slow()
        except (requests.ConnectionError, ValueError) as error:
            self.failure = request_failure(self.host, self.url, error)
        except (OSError, urllib3.exceptions.HTTPError):
            pass  # The failure set at the start stands.

    def _receive(self, response: requests.Response) -> Message | None:
        while not self.abandoned and (block := response.raw.read1(2**16, decode_content=True)):
            self.content += block
            if response.status_code != requests.codes.ok and len(self.content) >= PAGE_BYTES:
                break
            if len(self.content) > self.most_bytes:
                return Message(
                    "the reply from {host} is larger than the limit of {limit} MB",
                    host=self.host,
                    limit=self.most_bytes / 2**20,
                )
        return None
