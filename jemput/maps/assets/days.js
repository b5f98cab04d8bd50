// A period's days: the scene of one of them, from what period_scene.py makes, and the control that chooses it.
(() => {
  jemput.sceneOfDay = ({ places, rough, texts, words }, day) => {
    const roughness = (id) => rough[id]?.map((value, index) => (index ? texts[value] : value));
    const unpacked = ([id, name, at, unserved], [kind, ...lines]) => (
      { id, name, at, unserved, kind: texts[kind], lines: lines.map((line) => texts[line]), rough: roughness(id) }
    );
    const atWork = new Set(day.places.map(([position]) => position));
    const today = day.places.map(([position, ...looks]) => unpacked(places[position], looks));
    const others = places.filter((_, position) => !atWork.has(position)).map((place) => unpacked(place, place.slice(4)));
    const routes = day.routes.map((route) => ({
      ...route,
      trips: jemput.fromSteps(route.paths).map((path, index) => ({ ...route.trips[index], path })),
    }));
    return { ...day, routes, words, places: [...today, ...others] };
  };

  jemput.DayPicker = L.Control.extend({
    options: { position: "topleft" },
    onAdd() {
      const panel = Object.assign(jemput.element("div", "days"), { hidden: true });
      L.DomEvent.disableClickPropagation(panel).disableScrollPropagation(panel);
      return panel;
    },
    fill(days, shown, words, onChoose) {
      const panel = this.getContainer();
      panel.replaceChildren();
      panel.hidden = !days.length;
      if (panel.hidden) return;
      const earlier = Object.assign(jemput.element("button", "", panel, "‹"), { title: words.earlier, ariaLabel: words.earlier });
      const list = Object.assign(jemput.element("select", "", panel), { ariaLabel: words.day });
      const later = Object.assign(jemput.element("button", "", panel, "›"), { title: words.later, ariaLabel: words.later });
      for (const day of days) jemput.element("option", "", list, day.label);
      // Not `disabled`, which would take the keyboard's focus away at the last day.
      const mark = (index) => {
        list.selectedIndex = index;
        earlier.ariaDisabled = index === 0;
        later.ariaDisabled = index === days.length - 1;
      };
      const go = (index) => days[index] && (mark(index), onChoose(days[index]));
      earlier.onclick = () => go(list.selectedIndex - 1);
      later.onclick = () => go(list.selectedIndex + 1);
      list.onchange = () => go(list.selectedIndex);
      mark(days.indexOf(shown));
    },
  });
})();
