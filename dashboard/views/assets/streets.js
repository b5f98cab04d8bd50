// Shows the streets and barriers that stop a cart, and says how far around a click to look for the one that was meant.
(group, {lines, barriers, routeColour}) => {
  const {view} = jemput;
  const {map} = view;
  const [CLICK_ZOOM, REACH_PX, HOLD_MS] = [15.5, 10, 300];
  if (!view.streets) {
    map.getContainer().style.cursor = "crosshair";
    map.createPane("streets").style.zIndex = 350;
    view.streets = {drawn: L.layerGroup().addTo(map), renderer: L.canvas({pane: "streets"})};
    // A double click zooms, and must shut nothing. It may take 500 ms, of which streamlit-folium waits only 250.
    map.getContainer().addEventListener("dblclick", () => {
      clearTimeout(view.streets.held);
      if (view.streets.click) view.streets.click.reach = null;
    }, {capture: true});
  }
  const {drawn, renderer} = view.streets;
  const shown = ({kind}) => !view.hidden.has(kind);
  const size = (zoom) => Math.max(1.5, Math.min(7, 1.6 * (zoom - 12.6)));
  const draw = () => {
    drawn.clearLayers();
    for (const {steps, colour, weight} of lines.filter(shown)) {
      L.polyline(jemput.fromSteps(steps), {renderer, color: colour, weight, opacity: 0.9, interactive: false}).addTo(drawn);
    }
    for (const {at, colour, shape} of barriers.filter(shown)) {
      for (const spot of at) new jemput.Mark(spot, {renderer, shape, colour, size, opacity: 1, interactive: false}).addTo(drawn);
    }
  };
  const hold = (send) => {
    clearTimeout(view.streets.held);
    view.streets.held = setTimeout(send, HOLD_MS);
  };
  view.overlay = {legend: [...lines, ...barriers], draw, routeColour, hold};
  jemput.refresh();
  group.on("click", ({latlng, layer}) => {
    const click = (view.streets.click = layer.toGeoJSON());
    if (map.getZoom() < CLICK_ZOOM) return map.setView(latlng, CLICK_ZOOM + 1.5);
    const beside = map.containerPointToLatLng(map.latLngToContainerPoint(latlng).add([REACH_PX, 0]));
    if (click.kind === "empty" || click.kind === "route") click.reach = map.distance(latlng, beside);
  });
}
