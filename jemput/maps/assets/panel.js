// The saved map's side panel.
jemput.addPanel = (map, { language, title, total, caveat, figures, routes, allRoutes, credits }) => {
  const { element, view } = jemput;
  document.documentElement.lang = language;
  document.title = `${title} · Jemput`;
  const panel = element("aside", "", document.body);
  element("h1", "", panel, title);
  element("div", "faint", panel, total[0]);
  element("div", "total", panel, total[1]);
  if (caveat) element("p", "caveat", panel, caveat);
  const list = element("dl", "", panel);
  for (const [label, value] of figures) {
    element("dt", "faint", list, label);
    element("dd", "", list, value);
  }
  const trails = view.scene.routes;
  if (trails.length) {
    element("h2", "", panel, routes);
    jemput.addSwitch(panel, { label: allRoutes }, true, (shown) => {
      for (const box of boxes) box.checked = shown;
      jemput.toggle([...trails.keys()], shown);
    });
  }
  const boxes = trails.map(({ name, colour, lines, trips }, index) => {
    const entry = { label: name, shape: "arrow", colour };
    const box = jemput.addSwitch(panel, entry, true, (shown) => jemput.toggle(index, shown));
    for (const line of lines) element("div", "faint about", panel, line);
    if (trips.length > 1) for (const trip of trips) jemput.tripRow("div", panel, trip, colour);
    return box;
  });
  const footer = element("footer", "faint", panel);
  for (const credit of credits) element("p", "", footer, credit);
  map.invalidateSize();
};
