// Shows where the row that is up is believed to be, keeps that in view, and says which row a click was meant for.
(group, {id, at, radius}) => {
  const {view} = jemput;
  const {map} = view;
  const aim = () => {
    const target = view.aim;
    const wanted = Math.min(18, map.getBoundsZoom(L.latLng(target.at).toBounds(2.3 * (target.radius ?? 2500))));
    const inView = map.getBounds().pad(target.radius ? -0.15 : 0).contains(target.at);
    const zoom = map.getZoom();
    // The user's own zoom stays unless the circle would be lost in it, or be far larger than the map.
    const suits = target.radius ? zoom > wanted - 0.6 && zoom < wanted + 2 : zoom > 12;
    if (!inView || !suits) map.setView(target.at, suits ? zoom : wanted, {animate: false});
  };
  if (!view.aim) {
    map.getContainer().style.cursor = "crosshair";
    map.on("resize", () => view.moved || aim());
    // A double click zooms. Its clicks are still held back by streamlit-folium, and must pin nothing.
    map.on("dblclick", () => view.aim.click && (view.aim.click.about = null));
  }
  const isNew = view.aim?.id !== id || String(view.aim.at) !== String(at);
  view.aim = {id, at, radius, click: view.aim?.click};
  group.on("click", ({layer}) => (view.aim.click = Object.assign(layer.toGeoJSON(), {about: id})));
  if (radius) {
    view.aimRenderer ??= L.svg();
    const style = {renderer: view.aimRenderer, interactive: false, color: "#d9480f", weight: 2};
    L.circle(at, {...style, radius, dashArray: "6 5", fillOpacity: 0.07}).addTo(group);
    L.circleMarker(at, {...style, radius: 9, weight: 3, fill: false}).addTo(group);
  }
  if (!isNew) return;
  view.tooltip.close();
  aim();
  // A map with no places would otherwise zoom in on the first pin.
  view.bounds ??= L.latLng(at).toBounds(8000);
}
