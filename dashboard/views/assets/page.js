// On a phone, Streamlit leaves its menu open over the page that was chosen from it.
window.closeMenu ??= ({target}) => {
  if (target.closest('[data-testid="stSidebarNavLink"]')) {
    setTimeout(() => document.querySelector('[data-testid="stSidebarCollapseButton"] button')?.click());
  }
};
document.addEventListener("click", window.closeMenu);

// A better plan is brought in by an unseen button. It waits while redrawing would take something from under the user.
window.refreshing ??= (() => {
  const OPEN = '[role="listbox"], [role="menu"], [role="dialog"], [data-testid="stPopoverBody"], #portal :is(input, textarea)';
  const REST_MS = 1500;
  let held = false;
  let restsAt = 0;
  const rest = () => (restsAt = Date.now() + REST_MS);
  // A move also says whether a button is down, as the release is missed when it happens over a map.
  for (const type of ["pointerdown", "pointermove", "pointerup", "pointercancel"]) {
    document.addEventListener(type, ({buttons}) => ((held || buttons) && rest(), (held = buttons > 0)), true);
  }
  document.addEventListener("keydown", rest, true);
  return setInterval(() => {
    const button = document.querySelector(".st-key-refresh button");
    const running = document.querySelector('[data-test-script-state="running"]');
    if (!button || running || held || Date.now() < restsAt) return;
    if ([...document.querySelectorAll(OPEN)].some((element) => element.getClientRects().length)) return;
    button.click();
    rest();
  }, 200);
})();

// The arrow keys move through the calendar as through a grid. Enter or the space bar then chooses the day.
window.moveInCalendar ??= (event) => {
  const step = {ArrowLeft: -1, ArrowRight: 1, ArrowUp: -7, ArrowDown: 7}[event.key];
  const grid = event.target.closest?.(".st-key-calendar_grid");
  if (!step || !grid || event.altKey) return;
  const days = [...grid.querySelectorAll("button")];
  days[days.indexOf(event.target) + step]?.focus();
  event.preventDefault();
};
document.addEventListener("keydown", window.moveInCalendar);

// The first search waits for this unseen button, so that the browser has the processor until the map is drawn.
window.awaitingMap ??= setInterval(() => {
  const button = document.querySelector(".st-key-map_drawn button");
  if (!button || !document.querySelector('iframe[title*="st_folium"]')?.contentWindow?.jemput?.view?.scene) return;
  clearInterval(window.awaitingMap);
  button.click();
}, 100);
