const LAYOUT_NOTES = {
  geographic: "By longitude and latitude",
  plane: "By x and y",
  force: "Force layout, for lack of coordinates",
};
/** On a larger substrate a request is too small to see, so the map moves in on it. */
const MOST_NODES_SHOWN_WHOLE = 300;

/** The map with its controls. */
class MapCard {
  constructor(substrate, onNodeClick) {
    this.canvas = new MapCanvas(substrate);
    const { canvas } = this;
    const update = () => this.update();
    this.slider = new TimeSlider(() => {
      this.measure.value = "moment";
      update();
    });
    this.measure = dropdown(
      "Load shown",
      [
        ["moment", "At one time"],
        ["mean", "Mean"],
        ["peak", "Peak"],
      ],
      update,
    );
    this.resource = dropdown(
      "Node resource shown",
      [["", "Fullest resource"], ...substrate.offered.map((r) => [r, substrate.resources[r]])],
      update,
    );
    this.resource.hidden = substrate.offered.length < 2;
    this.caption = el("output", { class: "note" });

    const guessed =
      substrate.guessed > 0
        ? `; ${counted(substrate.guessed, "node")} without, placed by guess`
        : "";
    const controls = [
      this.resource,
      this.measure,
      imageButton(
        "Map",
        canvas.element,
        () => `${this.result.label} · ${this.caption.textContent}`,
      ),
      csvButton("Loads", () => this.csv()),
    ];
    const plot = el(
      "div",
      { class: "plot" },
      canvas.element,
      this.zoomButtons(),
      followPointer(canvas, onNodeClick),
    );
    this.element = card(
      {
        id: "map",
        title: "Load on hosts and links",
        subtitle: LAYOUT_NOTES[substrate.layout] + guessed,
        controls,
      },
      plot,
      el("div", { class: "bar" }, this.slider.play, this.slider.input, this.caption),
    );
    onPaint(() => canvas.draw());
    addEventListener("beforeprint", () => canvas.draw());
    new ResizeObserver(() => {
      if (plot.clientWidth !== canvas.viewport.width) canvas.draw();
    }).observe(plot);
  }

  zoomButtons() {
    const { viewport } = this.canvas;
    const control = (text, label, act) =>
      button(text, label, () => {
        act();
        this.canvas.drawSoon();
      });
    return el(
      "div",
      { class: "zoom" },
      control("+", "Zoom in (or Ctrl and the wheel)", () => viewport.zoomBy(1.6)),
      control("−", "Zoom out", () => viewport.zoomBy(1 / 1.6)),
      control("⌂", "Show all", () => viewport.show(viewport.whole)),
    );
  }

  showResult(result) {
    this.result = result;
    this.measure.hidden = !result.timed;
    if (!result.timed) this.measure.value = "moment";
    this.slider.showResult(result);
    this.update();
  }

  /** Moves the slider to just after a decision, counted from 1. */
  showDecision(order) {
    this.slider.setPlaying(false);
    this.slider.seek(order);
    this.update();
  }

  highlight(shape) {
    const { scene, viewport, substrate } = this.canvas;
    Object.assign(scene, { shape, emphasis: null });
    if (shape?.marks.length && substrate.nodes.length > MOST_NODES_SHOWN_WHOLE) {
      const nodes = [
        ...shape.marks.map((mark) => mark.node),
        ...shape.paths.flatMap((path) => path.nodes),
      ];
      viewport.show(viewport.boxAround(nodes), Math.sqrt(substrate.nodes.length / 20));
    }
    this.canvas.drawSoon();
  }

  emphasise(nodes) {
    this.canvas.scene.emphasis = nodes;
    this.canvas.drawSoon();
  }

  update() {
    const { scene, substrate } = this.canvas;
    const measure = this.measure.value;
    const moment = measure === "moment";
    scene.loads = moment
      ? this.result.loads(this.slider.frame)
      : this.result[measure].map((share) => 100 * share);
    scene.resources =
      this.resource.value === "" ? substrate.offered : [Number(this.resource.value)];
    fill(
      this.caption,
      moment ? this.slider.describe() : `${capitalised(measure)} over the whole run`,
    );
    this.canvas.drawSoon();
  }

  csv() {
    const { scene, substrate } = this.canvas;
    const rows = substrate
      .gauges()
      .map(({ gauge, name, resource, capacity }) => [
        name,
        resource,
        capacity,
        Number(((scene.loads[gauge] ?? 0) / 100).toPrecision(6)),
      ]);
    return [["name", "resource", "capacity", "load"], ...rows];
  }
}
