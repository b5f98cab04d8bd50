// The legend, where each entry is also the switch that shows or hides it.
(() => {
  const SIDE = 20;
  const LINE = 44;

  // Long enough to show any trip's dashes twice.
  jemput.lineSwatch = ({ dashes, colour }, parent) => {
    const canvas = Object.assign(jemput.element("canvas", "swatch line", parent), { width: 2 * LINE, height: 2 * SIDE });
    const pen = canvas.getContext("2d");
    pen.scale(2, 2);
    pen.setLineDash(jemput.dashesFor(dashes, 2.3));
    Object.assign(pen, { strokeStyle: colour || jemput.inks.ink, lineWidth: 2.3, lineCap: "round" });
    pen.stroke(new Path2D(`M2 ${SIDE / 2}H${LINE - 2}`));
  };

  function swatch({ kind, shape, colour }, parent) {
    const canvas = Object.assign(jemput.element("canvas", "swatch", parent), { width: 2 * SIDE, height: 2 * SIDE });
    const pen = canvas.getContext("2d");
    const middle = SIDE / 2;
    pen.scale(2, 2);
    if (shape === "dashes" || shape === "arrow") {
      pen.setLineDash(shape === "dashes" ? [3, 3] : []);
      Object.assign(pen, { strokeStyle: colour || jemput.inks.faint, lineWidth: shape === "dashes" ? 1.4 : 2.5 });
      pen.stroke(new Path2D(`M0 ${middle}H${SIDE}`));
    }
    if (shape === "dots") {
      pen.setLineDash([0.5, 4]);
      Object.assign(pen, { strokeStyle: jemput.inks.ink, lineWidth: 2, lineCap: "round" });
      pen.stroke(new Path2D(`M1 ${middle}H${SIDE}`));
    }
    if (shape === "dashes" || shape === "dots") return;
    pen.globalAlpha = jemput.FAINT[kind] ?? 1;
    const draw = kind?.startsWith("rough") ? jemput.drawRoughMark : jemput.drawMark;
    draw(pen, shape, colour, middle, middle, { depot: 7.5, ring: 6.5, square: 4 }[shape] || 5);
  }

  jemput.addSwitch = (parent, entry, shown, onChange) => {
    const row = jemput.element("label", "switch", parent);
    const box = Object.assign(jemput.element("input", "", row), { type: "checkbox", checked: shown });
    box.addEventListener("change", () => onChange(box.checked));
    if (entry.shape) (entry.shape === "line" ? jemput.lineSwatch : swatch)(entry, row);
    jemput.element("span", "label", row, entry.label);
    jemput.element("span", "count", row, entry.count);
    return box;
  };

  // On a narrower map an open panel would cover routes.
  jemput.hasRoomForPanels = (map) => map.getSize().x > 760;

  jemput.Legend = L.Control.extend({
    options: { position: "topright" },
    onAdd(map) {
      const panel = jemput.element("details", "legend");
      let hadRoom = (panel.open = jemput.hasRoomForPanels(map));
      // A period's calendar takes some of the map's width.
      map.on("resize", () => {
        if (hadRoom !== jemput.hasRoomForPanels(map)) panel.open = hadRoom = !hadRoom;
      });
      L.DomEvent.disableClickPropagation(panel).disableScrollPropagation(panel);
      return panel;
    },
    fill(title, entries, hidden, onChange) {
      const panel = this.getContainer();
      panel.replaceChildren();
      panel.hidden = !entries.length;
      jemput.element("summary", "", panel, title);
      for (const entry of entries) jemput.addSwitch(panel, entry, !hidden.has(entry.kind), (on) => onChange(entry.kind, on));
    },
  });

  jemput.viewButtons = (map, words, fit) => {
    const control = L.control.zoom({ zoomInTitle: words.zoomIn, zoomOutTitle: words.zoomOut }).addTo(map);
    const button = jemput.element("a", "fit", control.getContainer());
    Object.assign(button, { href: "#", title: words.fit, role: "button", ariaLabel: words.fit });
    L.DomEvent.disableClickPropagation(button).on(button, "click", L.DomEvent.preventDefault).on(button, "click", fit);
    return control;
  };
})();
