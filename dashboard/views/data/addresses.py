"""In a file's preview: the offer to place rows by their addresses, and the way to a map that has their names."""

from dataclasses import replace

import streamlit as st

from dashboard.views import real_data
from dashboard.views.data import names
from dashboard.views.state import workspace
from dashboard.views.text import literal
from geodata.reading.columns import listed
from jemput.language import _, ngettext
from jemput.workspace.upload import Choices, Upload


def offer(upload: Upload) -> Choices:
    """The choices, with the user's answer."""
    scenario, choices = workspace().scenario, upload.choices
    if not upload.addresses:
        return choices
    with st.container(key="data_address_offer"):
        if not choices.locate:
            found = ngettext(
                "{count} row has no position, but the file has addresses, in {columns}.",
                "{count} rows have no position, but the file has addresses, in {columns}.",
                upload.unplaced,
                columns=listed(list(upload.addresses)),
            )
            promise = _("Jemput can place such rows roughly, on this computer. No address is sent anywhere.")
            st.markdown(f"**{literal(found)}** {literal(promise)}")
        if names.has_names(scenario) or (upload.reading and upload.reading.places and choices.locate):
            advice = _("Once the file is used, you can pin the waiting and the roughest rows on the map.")
        elif upload.kind == "banks":
            advice = _("Load streets or areas below, or go on and pin each bank by hand.")
        else:
            advice = _("Load streets or areas below, or go on and pin by hand: one pin in each RT places everybody.")
        st.markdown(literal(f"{names.summary(scenario)} {advice}"))
        if not choices.locate and st.button(_("Place them by address"), type="primary", icon=":material/pin_drop:"):
            return replace(choices, locate=True)
    return choices


def offer_names(upload: Upload) -> None:
    if upload.addresses:
        wanted = not names.has_names(workspace().scenario) and not (upload.reading and upload.reading.places)
        with st.expander(_("Load streets or areas to place addresses by"), expanded=wanted, icon=":material/map:"):
            real_data.render_own_streets(upload.reading.places if upload.reading else (), for_addresses=True)
            names.render_areas()
