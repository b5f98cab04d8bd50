"""Streamlit's own words, such as Upload. It has no translations, so streamlit_words.js puts ours in their place."""

from jemput.language import _


def streamlit_words() -> dict[str, str]:
    """By the English that Streamlit shows."""
    return {
        "Upload": _("Upload"),
        "Drag and drop a file here": _("Drag and drop a file here"),
        "Press Enter to apply": _("Press Enter to apply"),
        "Press Enter to submit form": _("Press Enter to submit form"),
        "Skip to main content": _("Skip to main content"),
        "Choose an option": _("Choose an option"),
        "No results": _("No results"),
        "Add row": _("Add row"),
        "Delete row(s)": _("Delete row(s)"),
        "Clear selection": _("Clear selection"),
        "Show/hide columns": _("Show/hide columns"),
        "Search": _("Search"),
        "Fullscreen": _("Fullscreen"),
        "Close fullscreen": _("Close fullscreen"),
        "System": _("System"),
        "Light": _("Light"),
        "Dark": _("Dark"),
        "About": _("About"),
    }
