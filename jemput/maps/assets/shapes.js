// Marks and arrowed lines on Leaflet's canvas, which holds a whole city where one element a place would not.
window.jemput = {};
(() => {
  const corners = {
    triangle: [[0, -1.3], [1.2, 0.85], [-1.2, 0.85]],
    diamond: [[0, -1.3], [1.3, 0], [0, 1.3], [-1.3, 0]],
    square: [[-1, -1], [1, -1], [1, 1], [-1, 1]],
    house: [[0, -0.66], [0.62, -0.08], [0.45, -0.08], [0.45, 0.55], [-0.45, 0.55], [-0.45, -0.08], [-0.62, -0.08]],
    bar: [[-0.7, -0.2], [0.7, -0.2], [0.7, 0.2], [-0.7, 0.2]],
    arrow: [[1, 0], [-0.8, 0.9], [-0.35, 0], [-0.8, -0.9]],
  };
  const ARROW_GAP = 70;

  jemput.inks = { ink: "#1d2b27", paper: "#ffffff", faint: "#5d6b66" };

  // The opacity of the kinds of place that have no part in the day on the map.
  jemput.FAINT = { elsewhere: 0.35, shut: 0.8 };

  jemput.element = (tag, className, parent, text = "") =>
    Object.assign(L.DomUtil.create(tag, className, parent), { textContent: text });

  function trace(pen, shape, x, y, size, angle = 0) {
    const [cos, sin] = [size * Math.cos(angle), size * Math.sin(angle)];
    pen.beginPath();
    if (corners[shape]) for (const [u, v] of corners[shape]) pen.lineTo(x + u * cos - v * sin, y + u * sin + v * cos);
    else pen.arc(x, y, size, 0, 2 * Math.PI);
    pen.closePath();
  }

  function paint(pen, fill, edge, width) {
    if (edge) Object.assign(pen, { strokeStyle: edge, lineWidth: width }).stroke();
    if (fill) Object.assign(pen, { fillStyle: fill }).fill();
  }

  jemput.drawMark = (pen, shape, colour, x, y, size, angle) => {
    const { ink, paper, faint } = jemput.inks;
    pen.lineJoin = "round";
    pen.setLineDash([]);
    trace(pen, shape === "depot" || shape === "shut" ? "square" : shape, x, y, size, angle);
    if (shape === "ring") paint(pen, null, colour || ink, Math.min(2.2, size / 2.5));
    else if (shape === "square") paint(pen, paper, faint, 3);
    else if (shape === "shut") paint(pen, faint, paper, 2);
    else paint(pen, colour || ink, size > 2.5 && paper, 2.4);
    if (shape === "depot" || shape === "shut" || shape === "barrier") {
      trace(pen, shape === "depot" ? "house" : "bar", x, y, size);
      paint(pen, paper);
    }
  };

  // A rough home is hollow. Some exact banks are hollow too, so a rough bank stands in a dashed ring.
  jemput.drawRoughMark = (pen, shape, colour, x, y, size) => {
    const { ink, paper } = jemput.inks;
    if (["square", "depot", "shut"].includes(shape)) {
      const radius = 1.42 * size + 3;
      trace(pen, "circle", x, y, radius);
      pen.setLineDash([0.1 * Math.PI * radius, 0.1 * Math.PI * radius]);
      pen.lineCap = "butt";
      paint(pen, null, ink, 1.4);
      return jemput.drawMark(pen, shape, colour, x, y, size);
    }
    pen.lineJoin = "round";
    pen.setLineDash([]);
    // In a crowd one thin line must do, as a wide one and a fill take twice as long.
    const small = size <= 2.5;
    trace(pen, shape, x, y, small ? size : 0.75 * size);
    paint(pen, !small && paper, colour || ink, small ? 0.8 : Math.min(3.2, 0.8 * size));
  };

  jemput.Mark = L.CircleMarker.extend({
    _project() {
      this._radius = this.options.size(this._map.getZoom());
      L.CircleMarker.prototype._project.call(this);
    },
    // The canvas is redrawn only within these bounds, which must hold a rough bank's ring.
    _updateBounds() {
      const reach = this._radius + this._clickTolerance() + (this.options.rough ? 3 : 0);
      this._pxBounds = L.bounds(this._point.subtract([reach, reach]), this._point.add([reach, reach]));
    },
    _updatePath() {
      if (!this._renderer._drawing || this._empty()) return;
      const pen = this._renderer._ctx;
      pen.globalAlpha = this.options.opacity;
      const draw = this.options.rough ? jemput.drawRoughMark : jemput.drawMark;
      draw(pen, this.options.shape, this.options.colour, this._point.x, this._point.y, this._radius);
    },
  });

  jemput.dashesFor = (dashes, width) => dashes.map((length) => length * width);

  // A way without what it retraces, where the dashes going back would fill the gaps of those going out.
  function onceOver(path) {
    const seen = new Set();
    const pieces = [];
    for (let i = 1; i < path.length; i++) {
      const step = [path[i - 1], path[i]].sort().join();
      if (seen.has(step)) continue;
      seen.add(step);
      if (pieces.at(-1)?.at(-1) === path[i - 1]) pieces.at(-1).push(path[i]);
      else pieces.push([path[i - 1], path[i]]);
    }
    return pieces;
  }

  // Returns the layer that takes the mouse. A pale line keeps a dashed way whole, and unlike a drop-off's.
  jemput.addTrail = (group, { path, dashes }, { arrows, ...style }) => {
    const dashArray = jemput.dashesFor(dashes, style.weight).join(" ");
    if (dashArray) L.polyline(onceOver(path), { ...style, dashArray, interactive: false }).addTo(group);
    const opacity = dashArray ? style.opacity / 5 : style.opacity;
    return new Trail(path, { ...style, opacity, arrows: arrows ? style.opacity : 0 }).addTo(group);
  };

  // `arrows` is their opacity.
  const Trail = L.Polyline.extend({
    _updatePath() {
      L.Polyline.prototype._updatePath.call(this);
      if (!this._renderer._drawing || !this.options.arrows) return;
      this._renderer._ctx.globalAlpha = this.options.arrows;
      for (const part of this._parts) {
        let ahead = ARROW_GAP / 2;
        for (let i = 1; i < part.length; i++) {
          const step = part[i].subtract(part[i - 1]);
          const length = Math.hypot(step.x, step.y);
          for (; ahead < length; ahead += ARROW_GAP) {
            const at = part[i - 1].add(step.multiplyBy(ahead / length));
            const size = 3 + this.options.weight;
            jemput.drawMark(this._renderer._ctx, "arrow", this.options.color, at.x, at.y, size, Math.atan2(step.y, step.x));
          }
          ahead -= length;
        }
      }
    },
  });
})();
