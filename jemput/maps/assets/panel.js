// The saved map's side panel. For a period, its lower part follows the day on the map.
(() => {
  const { element, view } = jemput;

  jemput.addPanel = (map, { language, title, dates, total, caveats, figures, days, routes, allRoutes, credits }) => {
    document.documentElement.lang = language;
    document.title = `${[title, dates].filter(Boolean).join(", ")} · Jemput`;
    const panel = element("aside", "", document.body);
    element("h1", "", panel, title);
    if (dates) element("p", "dates", panel, dates);
    element("div", "faint", panel, total[0]);
    element("div", "total", panel, total[1]);
    if (caveats.length) element("p", "caveat", panel, caveats.join(" "));
    addFigures(panel, figures);
    const section = element("section", "", panel);
    const fill = () => {
      section.replaceChildren();
      const day = days[view.scene.number];
      if (day) {
        element("h2", "day", section, day.title);
        addFigures(section, day.figures);
      }
      addRoutes(section, routes, allRoutes);
    };
    fill();
    map.on("daychange", fill);
    const footer = element("footer", "faint", panel);
    for (const credit of credits) element("p", "", footer, credit);
    map.invalidateSize();
  };

  function addFigures(parent, figures) {
    const list = element("dl", "", parent);
    for (const [label, value] of figures) {
      element("dt", "faint", list, label);
      element("dd", "", list, value);
    }
  }

  function addRoutes(parent, heading, allRoutes) {
    const trails = view.scene.routes;
    if (!trails.length) return;
    element("h2", "", parent, heading);
    jemput.addSwitch(parent, { label: allRoutes }, true, (shown) => {
      for (const box of boxes) box.checked = shown;
      jemput.toggle([...trails.keys()], shown);
    });
    const boxes = trails.map(({ name, colour, lines, trips }, index) => {
      const entry = { label: name, shape: "arrow", colour };
      const box = jemput.addSwitch(parent, entry, true, (shown) => jemput.toggle(index, shown));
      for (const line of lines) element("div", "faint about", parent, line);
      if (trips.length > 1) for (const trip of trips) jemput.tripRow("div", parent, trip, colour);
      return box;
    });
  }
})();
