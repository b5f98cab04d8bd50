// What lies under a scene: tiles while they load, and otherwise the streets or the districts' names.
(() => {
  function asHtml(credit) {
    if (!credit.includes("OpenStreetMap")) return jemput.element("span", "", null, credit).outerHTML;
    const link = { href: "https://www.openstreetmap.org/copyright", target: "_blank", rel: "noreferrer" };
    return Object.assign(jemput.element("a", "", null, credit), link).outerHTML;
  }

  // The map under a scene is the same in every language, so OpenStreetMap's credit, null here, takes the scene's words.
  const credits = new Map();
  jemput.showCredits = (map, ...added) => {
    for (const credit of added) if (!credits.has(credit)) credits.set(credit, null);
    for (const [credit, before] of credits) {
      const html = asHtml(credit ?? jemput.view.scene.words.osm);
      if (html !== before) map.attributionControl.removeAttribution(before).addAttribution(html);
      credits.set(credit, html);
    }
  };

  jemput.fromSteps = (lines) => {
    let [lat, lon] = [0, 0];
    return lines.map((steps) => {
      const line = [];
      for (let i = 0; i < steps.length; i += 2) line.push([(lat += steps[i]) / 1e5, (lon += steps[i + 1]) / 1e5]);
      return line;
    });
  };

  jemput.layBackground = (map, { tiles, districts }, streets) => {
    map.createPane("background").style.zIndex = 150;
    const plain = L.layerGroup().addTo(map);
    if (streets.length) {
      const style = { color: "#8a9690", opacity: 0.32, weight: 1, interactive: false };
      L.polyline(jemput.fromSteps(streets), { ...style, renderer: L.canvas({ pane: "background" }) }).addTo(plain);
      jemput.showCredits(map, null);
    }
    for (const [name, lat, lon] of streets.length ? [] : districts) {
      const icon = L.divIcon({ className: "district", html: jemput.element("span", "", null, name), iconSize: [0, 0] });
      L.marker([lat, lon], { icon, pane: "background", interactive: false, keyboard: false }).addTo(plain);
    }
    const sizeNames = () => {
      const size = Math.min(13, 10 + 3 * (map.getZoom() - 13.5));
      map.getPane("background").style.setProperty("--district-size", `${size < 6 ? 0 : size}px`);
    };
    map.on("zoomend", sizeNames);
    sizeNames();
    if (!tiles) return;
    const layer = new jemput.CheckedTiles(tiles.address, { maxZoom: 19 });
    let whole = true;
    layer.on("loading", () => (whole = true));
    layer.on("tileerror", () => ((whole = false), plain.addTo(map)));
    layer.on("tileload", () => map.hasLayer(layer) && jemput.showCredits(map, tiles.credit));
    layer.on("load", () => whole && map.hasLayer(layer) && plain.remove());
    layer.on("refused", () => (layer.remove(), plain.addTo(map)));
    layer.addTo(map);
  };

  // Streamlit hands its theme to a component's frame as CSS variables.
  jemput.followTheme = (redraw) => {
    const apply = () => {
      const probe = jemput.element("i", "", document.body);
      probe.style.color = "var(--background-color, white)";
      const dark = Number(getComputedStyle(probe).color.match(/\d+/)[0]) < 128;
      probe.remove();
      const changed = dark !== document.documentElement.classList.contains("dark");
      document.documentElement.classList.toggle("dark", dark);
      jemput.inks = dark
        ? { ink: "#f1f5f3", paper: "#171f1d", faint: "#9fb0aa" }
        : { ink: "#1d2b27", paper: "#ffffff", faint: "#5d6b66" };
      if (changed) redraw();
    };
    apply();
    window.addEventListener("message", () => setTimeout(apply));
  };
})();
