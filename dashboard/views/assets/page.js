// On a phone, Streamlit leaves its menu open over the page that was chosen from it.
window.closeMenu ??= ({target}) => {
  if (target.closest('[data-testid="stSidebarNavLink"]')) {
    setTimeout(() => document.querySelector('[data-testid="stSidebarCollapseButton"] button')?.click());
  }
};
document.addEventListener("click", window.closeMenu);
