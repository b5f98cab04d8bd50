// The picked route's trips: a list in which one can be picked out, and a tag on each line.
(() => {
  const SPOTS = 40;

  jemput.tripRow = (tag, parent, trip, colour) => {
    const row = jemput.element(tag, "trip", parent);
    jemput.lineSwatch({ dashes: trip.dashes, colour }, row);
    jemput.element("span", "label", row, trip.label);
    jemput.element("span", "count", row, trip.facts);
    return row;
  };

  jemput.TripList = L.Control.extend({
    options: { position: "bottomleft" },
    onAdd(map) {
      const panel = Object.assign(jemput.element("details", "trips"), { open: jemput.hasRoomForPanels(map), hidden: true });
      L.DomEvent.disableClickPropagation(panel).disableScrollPropagation(panel);
      return panel;
    },
    // The rows stay while their route does, and so keep the keyboard's focus and their scrolling.
    fill(route, followed, onPress) {
      const panel = this.getContainer();
      panel.hidden = !(route?.trips.length > 1);
      if (panel.hidden) return;
      if (route !== this.route) {
        panel.replaceChildren();
        jemput.element("summary", "", panel, `${route.name} · ${route.tripCount}`);
        const list = jemput.element("div", "", panel);
        this.route = route;
        this.rows = route.trips.map((trip) => {
          const row = jemput.tripRow("button", list, trip, route.colour);
          return Object.assign(row, { title: trip.lines.join("\n"), onclick: () => onPress(trip) });
        });
      }
      this.rows.forEach((row, index) => (row.ariaPressed = route.trips[index] === followed));
    },
  });

  // Each tag goes where its line is farthest from the route's stops, its other trips and their tags.
  jemput.tripTags = (map, route, places) => {
    const flat = (at) => map.project(at, 18);
    const spots = route.trips.map((trip) => spaced(trip.path.map(flat)));
    const bank = flat(route.trips[0].path[0]);
    const taken = [bank, ...route.stops.map((stop) => flat(places[stop].at))];
    return route.trips.map((trip, index) => {
      const others = spots.filter((_, other) => other !== index).flat();
      const nearest = (spot, points) => points.reduce((least, point) => Math.min(least, spot.distanceTo(point)), Infinity);
      const room = spots[index].map((spot) => Math.min(nearest(spot, taken), 2 * nearest(spot, others)));
      const spot = spots[index][room.indexOf(Math.max(...room))];
      taken.push(spot);
      const tag = jemput.element("span", "", null, trip.label);
      // It hangs from its spot away from the bank, which a short trip's tag would otherwise hide.
      const away = spot.subtract(bank).divideBy(spot.distanceTo(bank) || 1);
      Object.assign(tag.style, { borderColor: route.colour, translate: `${45 * away.x}% ${45 * away.y}%` });
      const icon = L.divIcon({ className: "trip-tag", html: tag, iconSize: [0, 0] });
      return L.marker(map.unproject(spot, 18), { icon, interactive: false, keyboard: false, zIndexOffset: -1000 });
    });
  };

  function spaced(points) {
    const along = [0];
    for (let i = 1; i < points.length; i++) along.push(along[i - 1] + points[i].distanceTo(points[i - 1]));
    return Array.from({ length: SPOTS }, (_, step) => {
      const distance = ((step + 0.5) / SPOTS) * along.at(-1);
      const end = along.findIndex((reached) => reached > distance);
      if (end < 0) return points[0];
      const share = (distance - along[end - 1]) / (along[end] - along[end - 1]);
      return points[end - 1].add(points[end].subtract(points[end - 1]).multiplyBy(share));
    });
  }
})();
