// Draws the scenes that scene.py makes. The view, the switches, the chosen place and the tooltip outlive each scene.
(() => {
  const CROWD = 1500;
  const BANKS = ["bank", "depot", "shut"];
  const view = (jemput.view = { hidden: new Set(), route: null, trip: null, place: null, moved: false });

  jemput.mount = (map, background, streets) => {
    Object.assign(view, { map, renderer: L.canvas({ tolerance: 4, padding: 0.3 }) });
    view.tooltip = L.tooltip({ opacity: 1 });
    // Not on the canvas, where each hover would draw a city's places again.
    view.radii = { renderer: L.svg(), className: "radius", interactive: false };
    view.hovered = L.layerGroup().addTo(map);
    view.tooltip.on("remove", () => view.hovered.clearLayers());
    view.drawn = L.layerGroup().addTo(map);
    view.legend = new jemput.Legend().addTo(map);
    map.attributionControl.setPrefix("Leaflet");
    L.control.scale({ imperial: false }).addTo(map);
    view.tripList = new jemput.TripList().addTo(map);
    view.dayPicker = new jemput.DayPicker().addTo(map);
    map.on("click", ({ latlng }) => choose({ kind: "empty" }, latlng));
    map.on("resize", () => view.moved || fit());
    for (const type of ["pointerdown", "wheel", "keydown"]) {
      map.getContainer().addEventListener(type, () => (view.moved = true), { capture: true, passive: true });
    }
    view.layBackground = () => jemput.layBackground(map, background, streets);
    jemput.followTheme(() => view.scene && refresh());
  };

  // `subject` is a scene, or a period. A period opens on the date that was on show, if it has that date.
  jemput.show = (group, subject, route, turn) => {
    const day = subject.days?.find(({ date }) => date === view.scene?.date) ?? subject.days?.[0];
    const scene = day ? jemput.sceneOfDay(subject, day) : subject;
    view.dayPicker.fill(subject.pickable ? subject.days : [], day, scene.words, (chosen) => showDay(subject, chosen));
    const before = view.bounds;
    const bounds = scene.places.length ? L.latLngBounds(scene.places.map((place) => place.at)) : before;
    Object.assign(view, { group, scene, route, bounds, turn, place: turn === view.turn ? view.place : null });
    view.buttons?.remove();
    view.buttons = jemput.viewButtons(view.map, scene.words, fit);
    if (!before || !bounds.pad(0.5).intersects(before.pad(0.5))) fit();
    // Laid only now, so that no tile is asked for before the map knows where it is.
    view.layBackground?.();
    view.layBackground = null;
    jemput.showCredits(view.map);
    refresh();
  };

  jemput.toggle = (kinds, shown) => {
    for (const kind of [kinds].flat()) view.hidden[shown ? "delete" : "add"](kind);
    draw();
  };

  function showDay(period, day) {
    // Routes are numbered within their day, so their switches lapse with it.
    view.scene.routes.forEach((_, index) => view.hidden.delete(index));
    Object.assign(view, { scene: jemput.sceneOfDay(period, day), route: null });
    refresh();
    view.map.fire("daychange");
  }

  function fit() {
    if (!view.bounds) return;
    const options = { paddingTopLeft: [22, 22], paddingBottomRight: [22, 22], maxZoom: 17, animate: false };
    view.map.fitBounds(view.bounds, options);
    // A phone has little room, so the buttons get a margin of their own only if they would hide a place.
    if ([view.buttons, view.dayPicker].some(hidesAPlace)) view.map.fitBounds(view.bounds, { ...options, paddingTopLeft: [60, 60] });
  }

  function hidesAPlace(control) {
    const box = control.getContainer().getBoundingClientRect();
    const frame = view.map.getContainer().getBoundingClientRect();
    const covered = L.bounds([0, 0], [box.right - frame.left + 8, box.bottom - frame.top + 8]);
    return box.width > 0 && view.scene.places.some(({ at }) => covered.contains(view.map.latLngToContainerPoint(at)));
  }

  // A page may lay an `overlay` under the scene, with its own legend, one colour for all routes, and a `hold` on clicks.
  jemput.refresh = refresh;
  function refresh() {
    view.atWork = view.scene.places.filter(({ kind }) => !jemput.FAINT[kind]).length;
    const { scene, overlay } = view;
    const ways = scene.legend.filter(({ kind }) => kind === "route" || kind === "carry");
    const routes = overlay && ways.map((one) => ({ ...one, colour: overlay.routeColour }));
    view.legend.fill(scene.words.legend, overlay ? [...routes, ...overlay.legend] : scene.legend, view.hidden, jemput.toggle);
    draw();
  }

  function choose(chosen, latlng) {
    const route = view.overlay ? null : (chosen.route ?? null);
    const place = chosen.id ?? null;
    if (route !== view.route || place !== view.place) {
      Object.assign(view, { route, place });
      draw();
    }
    // streamlit-folium sends Python the GeoJSON of whichever layer was clicked.
    const click = { ...chosen, lat: latlng.lat, lon: latlng.wrap().lng, stamp: Date.now() };
    const send = () => view.group.fire("click", { latlng, layer: { toGeoJSON: () => click } });
    if (view.overlay) view.overlay.hold(send);
    else send();
  }

  function follow(trip) {
    view.trip = trip === view.trip ? null : trip;
    draw();
  }

  function drawRadius({ at, rough }, group) {
    if (rough) L.circle(at, { ...view.radii, radius: rough[0] }).addTo(group);
  }

  // One tooltip serves all layers, so that it stays open while the layer under it is drawn anew.
  function interactive(layer, { name, lines, at, rough }, chosen) {
    const subject = chosen.id ?? name;
    const fill = () => {
      const card = jemput.element("div");
      jemput.element("strong", "", card, name);
      for (const line of lines) jemput.element("div", "", card, line);
      const note = rough && jemput.element("div", "rough", card);
      for (const line of rough?.slice(1) ?? []) jemput.element("div", "", note, line);
      return view.tooltip.setContent(card);
    };
    if (subject === view.described) view.describe = fill;
    layer.on("mouseover click", ({ latlng }) => {
      if (view.overlay && chosen.kind === "route") return; // It would cover the street that is to be clicked.
      view.described = subject;
      fill().setLatLng(latlng).openOn(view.map);
      drawRadius({ at, rough }, view.hovered.clearLayers());
    });
    layer.on("mousemove", ({ latlng }) => view.tooltip.setLatLng(latlng));
    layer.on("mouseout", () => view.tooltip.close());
    return layer.on("click", (event) => choose(chosen, event.latlng));
  }

  function draw() {
    const { scene, hidden, drawn } = view;
    const common = { renderer: view.renderer, bubblingMouseEvents: false };
    const routeShown = (index) => !hidden.has("route") && !hidden.has(index);
    const picked = routeShown(view.route) ? scene.routes[view.route] : undefined;
    if (!picked?.trips.includes(view.trip)) view.trip = null;
    drawn.clearLayers();
    view.overlay?.draw();
    view.hovered.clearLayers();
    view.describe = () => view.tooltip.close();
    if (!hidden.has("dropoff")) drawDropoffs(common, picked);
    scene.routes.forEach((route, index) => route !== picked && routeShown(index) && drawRoute(common, picked, route, index));
    if (picked) drawRoute(common, picked, picked, view.route);
    drawPlaces(common, picked);
    view.describe();
    view.tripList.fill(picked, view.trip, follow);
    if (picked) labelRoute(picked);
  }

  // A trip that is being followed shows even if the legend hides its kind.
  function tripShown(trip) {
    return trip === view.trip || !(view.hidden.has(trip.kind) && view.scene.legend.some(({ kind }) => kind === trip.kind));
  }

  function inFront(picked, trip) {
    return view.trip ? trip === view.trip : Boolean(picked?.trips.includes(trip));
  }

  function drawRoute(common, picked, route, index) {
    const crowded = view.atWork > CROWD;
    const color = view.overlay?.routeColour ?? route.colour;
    // The followed trip comes last, so that it lies on top where trips share a street.
    for (const trip of route.trips.filter(tripShown).sort((a, b) => (a === view.trip) - (b === view.trip))) {
      const front = inFront(picked, trip);
      const style = { color, weight: front ? 4 : crowded ? 1.5 : 2.5 };
      const opacity = front ? 0.95 : route === picked ? 0.35 : picked ? 0.2 : crowded ? 0.55 : 0.95;
      const arrows = picked ? front : !crowded;
      const trail = jemput.addTrail(view.drawn, trip, { ...common, ...style, opacity, arrows });
      interactive(trail, trip, { kind: "route", route: index });
    }
    if (!route.carries.length || view.hidden.has("carry")) return;
    const style = { color, weight: 2, dashArray: "0.5 4", opacity: picked && route !== picked ? 0.2 : 0.95 };
    L.polyline(route.carries, { ...common, ...style, interactive: false }).addTo(view.drawn);
  }

  function labelRoute(route) {
    const { map, scene, drawn } = view;
    const tags = route.trips.length > 1 ? jemput.tripTags(map, route, scene.places) : [];
    route.trips.forEach((trip, index) => {
      if (!tripShown(trip) || !inFront(route, trip)) return;
      tags[index]?.addTo(drawn);
      for (const stop of trip.stops) {
        const badge = jemput.element("span", "", null, route.stops.indexOf(stop) + 1);
        const hollow = scene.places[stop].rough;
        Object.assign(badge.style, hollow ? { borderColor: route.colour } : { background: route.colour });
        const icon = L.divIcon({ className: hollow ? "stop rough" : "stop", html: badge, iconSize: [0, 0] });
        L.marker(scene.places[stop].at, { icon, interactive: false, keyboard: false }).addTo(drawn);
      }
    });
  }

  function placeShown({ kind, rough }) {
    return !view.hidden.has(kind) && !(rough && view.hidden.has(BANKS.includes(kind) ? "rough-bank" : "rough"));
  }

  function drawDropoffs(common, picked) {
    const { places, dropoffs } = view.scene;
    const lines = dropoffs.filter(([home]) => placeShown(places[home]));
    const opacity = picked || view.atWork > CROWD ? 0.2 : 0.75;
    const style = { color: jemput.inks.faint, weight: 1.1, dashArray: "3 4", opacity, interactive: false };
    L.polyline(lines.map((ends) => ends.map((end) => places[end].at)), { ...common, ...style }).addTo(view.drawn);
  }

  function drawPlaces(common, picked) {
    const { places, routes, legend } = view.scene;
    const callers = new Map(
      routes.flatMap(({ trips }, route) => trips.flatMap((trip) => trip.stops.map((stop) => [stop, { route, trip }]))),
    );
    const looks = Object.fromEntries(legend.map(({ kind, shape, colour }) => [kind, { shape, colour }]));
    const crowded = view.atWork > CROWD;
    const base = Math.min(4, 4 * (400 / Math.sqrt(view.atWork * places.length)) ** 0.3);
    const homeSize = (zoom) => Math.max(1.2, Math.min(6.5, base + 0.7 * (zoom - 13.5)));
    const sizes = { depot: (zoom) => Math.max(6, Math.min(crowded ? 6.5 : 8, homeSize(zoom) + 4)), bank: (zoom) => Math.max(2.5, homeSize(zoom) - 0.5) };
    sizes.shut = (zoom) => sizes.bank(zoom) + 1;
    const restSize = (zoom) => Math.max(1, homeSize(zoom) - (places.length > CROWD ? 2 : 1));
    const ring = (place, look, size) =>
      new jemput.Mark(place.at, { ...common, ...look, size, interactive: false }).addTo(view.drawn);
    const layer = (place) => ({ elsewhere: -1, shut: 1, bank: 2, depot: 3 })[place.kind] ?? 0;
    const order = [...places.keys()].sort((a, b) => layer(places[a]) - layer(places[b]));
    for (const index of order) {
      const place = places[index];
      if (!placeShown(place)) continue;
      const size = sizes[place.kind] ?? (place.kind === "elsewhere" ? restSize : homeSize);
      const { route, trip } = callers.get(index) ?? {};
      const opacity = jemput.FAINT[place.kind] ?? (picked && !inFront(picked, trip) && place.kind !== "depot" ? 0.45 : 1);
      const flagged = place.unserved && !view.hidden.has("unserved");
      // In a crowd, rings around the marks would hide the map, so the ring takes the mark's place.
      const look = flagged && crowded ? looks.unserved : looks[place.kind];
      const mark = new jemput.Mark(place.at, { ...common, ...look, size, opacity, rough: Boolean(place.rough) });
      const kind = sizes[place.kind] ? "bank" : "resident";
      const lines = routes[route]?.trips.length > 1 ? [...place.lines, `${trip.label} · ${trip.facts}`] : place.lines;
      interactive(mark, { name: place.name, lines, at: place.at, rough: place.rough }, { kind, id: place.id, route }).addTo(view.drawn);
      if (flagged && !crowded) ring(place, { ...looks.unserved, opacity }, (zoom) => size(zoom) + 4.5);
      if (place.id === view.place) ring(place, { shape: "ring" }, (zoom) => size(zoom) + 7);
      if (place.id === view.place) drawRadius(place, view.drawn);
    }
  }
})();
