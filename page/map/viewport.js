const MAP_MARGIN = { side: 56, top: 24, bottom: 60 };

/** Turns the layout's coordinates into pixels, under panning and zooming. */
class Viewport {
  constructor({ nodes, layout }) {
    this.nodes = nodes;
    this.whole = this.boxAround(range(nodes.length));
    const { y, width, height } = this.whole;
    this.aspect = {
      // A degree of longitude shrinks towards the poles; this keeps shapes true in the middle.
      geographic: Math.max(0.2, Math.cos((y * Math.PI) / 180)),
      plane: 1,
      // A force layout has no true shape, and may be stretched a little to fill the card.
      force: Math.max(0.8, Math.min(1.4, (1.5 * height) / width || 1)),
    }[layout];
    this.show(this.whole);
    this.resize(1, 1);
  }

  boxAround(positions) {
    const [left, right] = bounds(positions.map((node) => this.nodes[node].x));
    const [bottom, top] = bounds(positions.map((node) => this.nodes[node].y));
    return {
      x: (left + right) / 2,
      y: (bottom + top) / 2,
      width: right - left,
      height: top - bottom,
    };
  }

  /** Pixels per unit of y at which a box fills the map. */
  scaleFor(box) {
    const across = Math.max(1, this.width - 2 * MAP_MARGIN.side) / (box.width * this.aspect);
    const down = Math.max(1, this.height - MAP_MARGIN.top - MAP_MARGIN.bottom) / box.height;
    return Math.min(across, down);
  }

  resize(width, height) {
    Object.assign(this, { width, height });
    const scale = this.scaleFor(this.whole);
    this.wholeScale = Number.isFinite(scale) ? scale : 1;
  }

  show(box, mostZoom = 1) {
    this.centre = { x: box.x, y: box.y };
    this.zoom =
      box === this.whole
        ? 1
        : Math.max(1, Math.min(mostZoom, (0.8 * this.scaleFor(box)) / this.wholeScale));
  }

  get scale() {
    return this.wholeScale * this.zoom;
  }

  get middle() {
    return { x: this.width / 2, y: (this.height + MAP_MARGIN.top - MAP_MARGIN.bottom) / 2 };
  }

  toScreen({ x, y }) {
    const { middle, centre, scale } = this;
    return {
      x: middle.x + (x - centre.x) * scale * this.aspect,
      y: middle.y - (y - centre.y) * scale,
    };
  }

  toLayout({ x, y }) {
    const { middle, centre, scale } = this;
    return {
      x: centre.x + (x - middle.x) / (scale * this.aspect),
      y: centre.y - (y - middle.y) / scale,
    };
  }

  pan(dx, dy) {
    this.centre = this.toLayout({ x: this.middle.x - dx, y: this.middle.y - dy });
  }

  /** Keeps what is under the pixel `fixed` in its place. */
  zoomBy(factor, fixed = this.middle) {
    const spot = this.toLayout(fixed);
    this.zoom = Math.min(1000, Math.max(0.5, this.zoom * factor));
    const moved = this.toScreen(spot);
    this.pan(fixed.x - moved.x, fixed.y - moved.y);
  }
}
