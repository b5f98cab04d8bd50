// A layer of tiles that can tell a map from a picture that says "access blocked", which an <img> shows as any other.
(() => {
  const REFUSALS = [401, 403, 418, 451]; // Not 429: too many at once, while the others still come.
  const PLAIN_BYTES = 2000; // Tiles of open sea are all alike too, but tiny.

  // It fires "refused" when the server will give no map.
  jemput.CheckedTiles = L.TileLayer.extend({
    createTile(coords, done) {
      const tile = Object.assign(document.createElement("img"), { alt: "", referrerPolicy: "origin" });
      const finish = (error) => (URL.revokeObjectURL(tile.src), done(error, tile));
      this._source(this.getTileUrl(coords)).then((source) => {
        Object.assign(tile, { onload: () => finish(null), onerror: () => finish(new Error("no picture")), src: source });
      }, finish);
      return tile;
    },

    async _source(address) {
      const reply = this._unreadable ? null : await fetch(address, { referrerPolicy: "origin" }).catch(() => null);
      if (!reply && (await this._givesPictures(address))) return address;
      if (!reply) throw new Error("no tile");
      const picture = await reply.blob();
      if (REFUSALS.includes(reply.status) || reply.headers.has("x-blocked") || (await this._repeats(address, reply, picture))) {
        this.fire("refused");
      } else if (reply.ok) {
        return URL.createObjectURL(picture);
      }
      throw new Error(`HTTP ${reply.status}`);
    },

    // OpenStreetMap may refuse with the status 200, and a page may not read the header that says so.
    async _repeats(address, reply, picture) {
      if (!reply.ok || picture.size < PLAIN_BYTES) return false;
      const print = new Uint8Array(await picture.arrayBuffer()).reduce((sum, byte) => (sum * 31 + byte) | 0, 0);
      const seen = (this._seen ??= new Map());
      seen.set(print, (seen.get(print) ?? new Set()).add(address));
      return seen.get(print).size > 2 && (seen.size === 1 || /no-cache|no-store/.test(reply.headers.get("cache-control")));
    },

    // For a server that lets no page read its replies. An <object> still fails on a bad status, so one tile is tried so.
    _givesPictures(address) {
      this._trial ??= new Promise((resolve) => {
        const probe = Object.assign(document.createElement("object"), { width: 0, height: 0 });
        probe.onload = () => (probe.remove(), resolve((this._unreadable = true)));
        probe.onerror = () => (probe.remove(), (this._trial = null), resolve(false));
        document.body.append(Object.assign(probe, { data: address }));
      });
      return this._trial;
    },
  });
})();
