// Pan and zoom. Zooming spreads the nodes; glyphs and labels keep their size.

export class Camera {
  constructor() {
    Object.assign(this, { sx: 1, sy: 1, dx: 0, dy: 0, moved: false });
  }

  toScreen({ x, y }) {
    return { x: x * this.sx + this.dx, y: y * this.sy + this.dy };
  }

  toWorld({ x, y }) {
    const tidy = (value, scale) => Number(value.toFixed(Math.max(0, Math.min(20, Math.ceil(Math.log10(scale))))));
    return { x: tidy((x - this.dx) / this.sx, this.sx), y: tidy((y - this.dy) / this.sy, this.sy) };
  }

  /** Show all points. One axis may be scaled up to `stretch` times more than the other. */
  fit(points, width, height, pad, stretch) {
    const range = (key) => points.reduce(([lo, hi], p) => [Math.min(lo, p[key]), Math.max(hi, p[key])], [Infinity, -Infinity]);
    const [[x0, x1], [y0, y1]] = points.length ? [range("x"), range("y")] : [[0, 0], [0, 0]];
    const across = Math.max(width - 2 * pad.x, 1) / (x1 - x0);
    const down = Math.max(height - 2 * pad.y, 1) / (y1 - y0);
    const both = Number.isFinite(Math.min(across, down)) ? Math.min(across, down) : 1;
    this.sx = Math.min(across, both * stretch);
    this.sy = Math.min(down, both * stretch);
    this.dx = width / 2 - ((x0 + x1) / 2) * this.sx;
    this.dy = height / 2 - ((y0 + y1) / 2) * this.sy;
    this.home = this.sx;
    this.moved = false;
  }

  pan(x, y) {
    this.dx += x;
    this.dy += y;
    this.moved = true;
  }

  zoom(wanted, at) {
    const factor = Math.max(this.home / 8, Math.min(this.home * 60, this.sx * wanted)) / this.sx;
    this.sx *= factor;
    this.sy *= factor;
    this.pan((at.x - this.dx) * (1 - factor), (at.y - this.dy) * (1 - factor));
  }
}
