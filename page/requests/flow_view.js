class FlowView {
  constructor(substrate, [source, target, rate, maxDelay], placement) {
    const [path, nodeQueues, linkQueues, delays] = placement ?? [];
    Object.assign(this, {
      substrate,
      source,
      target,
      rate,
      maxDelay,
      path,
      nodeQueues,
      linkQueues,
      delays,
    });
  }

  shape() {
    return {
      marks: [
        { node: this.source, label: "from" },
        { node: this.target, label: "to" },
        ...(this.path?.slice(1, -1) ?? []).map((node) => ({ node, size: 5.5 })),
      ],
      paths: this.path ? [{ nodes: this.path, arrow: true }] : [],
    };
  }

  summary() {
    const { substrate, delays } = this;
    const ends = `from ${substrate.nodeName(this.source)} to ${substrate.nodeName(this.target)}`;
    const stream = `${formatNumber(this.rate)} packets/s ${ends}`;
    const budget = `${formatNumber(this.maxDelay)} ms`;
    if (!this.path) return el("p", {}, `${stream}, within ${budget}.`);
    const total = sum(Object.values(delays));
    return [
      el(
        "p",
        {},
        `${stream}, with a mean delay of ${formatNumber(total)} ms in a budget of ${budget}.`,
      ),
      shareBar(
        [
          ["Node queues", delays.node_queue_delay],
          ["Link queues", delays.link_queue_delay],
          ["Propagation", delays.propagation_delay],
        ],
        " ms",
        Math.max(0, this.maxDelay - total),
      ),
    ];
  }

  parts(hover) {
    const { substrate, path } = this;
    if (!path) return [];
    const queues = (title, stages, list) =>
      table(
        [
          textColumn(title, (i) => substrate.pathName(stages[i])),
          numberColumn("Rate, packets/s", (i) => list[i][0]),
          numberColumn("Queue, ms", (i) => list[i][1]),
          numberColumn("Propagation, ms", (i) => substrate.delayAlong(stages[i]) || null, true),
        ],
        range(list.length),
        { caption: `${title} queues`, attributes: (i) => hover(stages[i]) },
      );
    return [
      queues(
        "Node",
        path.map((node) => [node]),
        this.nodeQueues,
      ),
      queues(
        "Link",
        path.slice(1).map((node, i) => [path[i], node]),
        this.linkQueues,
      ),
    ];
  }
}
