"""Tables whose text is shown as it is, and whose numbers take the reader's separators but still sort as numbers."""

from typing import Literal

import pandas as pd
import streamlit as st

from dashboard.views.text import literal
from jemput.language import current_language

ROW_PIXELS = 35
STYLED_CELLS = 5000  # pandas styles a cell at a time. A larger table takes the browser's separators.
WRAPPED_ROWS = 10


def show_table(table: pd.DataFrame, *, rows: int = 12, wrap: bool = False, key: str = "table") -> None:
    """It scrolls beyond so many rows. With `wrap`, sentences are shown whole, a page of rows at a time."""
    if wrap:
        pages = -(-len(table) // WRAPPED_ROWS)
        page = st.pagination(pages, key=f"page_{key}_{pages}") if pages > 1 else 1
        shown = table[(page - 1) * WRAPPED_ROWS : page * WRAPPED_ROWS]
        st.table(shown.map(lambda cell: literal(str(cell))), border="horizontal", hide_index=True)
        return
    height: int | Literal["content"] = "content" if len(table) <= rows else (rows + 1) * ROW_PIXELS
    if table.size > STYLED_CELLS:
        numbers = {name: st.column_config.NumberColumn(format="localized") for name in table.select_dtypes("number")}
        st.dataframe(table.round(1), hide_index=True, height=height, column_config=numbers, placeholder="")
        return
    thousands, decimal = ".," if current_language() == "id" else ",."
    styled = table.style.format(precision=1, thousands=thousands, decimal=decimal)
    st.dataframe(styled, hide_index=True, height=height, placeholder="")
