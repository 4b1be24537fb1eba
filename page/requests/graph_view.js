class GraphView {
  constructor(substrate, [nodes, links], placement) {
    const [hosts, paths] = placement ?? [[], []];
    this.substrate = substrate;
    this.nodes = nodes.map(([id, demand, restriction, type], i) => ({
      id,
      demand,
      restriction,
      type: substrate.functions[type],
      host: hosts[i],
    }));
    this.links = links.map(([source, target, bandwidth, maxDelay, maxHops], i) => ({
      name: `${nodes[source][0]} – ${nodes[target][0]}`,
      bandwidth,
      maxDelay,
      maxHops,
      path: paths[i],
    }));
  }

  shape() {
    return {
      marks: this.nodes
        .filter(({ host }) => host != null)
        .map(({ id, host }) => ({ node: host, label: id })),
      paths: this.links.filter(({ path }) => path).map(({ path }) => ({ nodes: path })),
    };
  }

  parts(hover) {
    const { substrate } = this;
    const nodes = table(
      [
        textColumn("Node", (node) => node.id),
        textColumn(
          "Function",
          ({ type }) => type && type.name + (type.shareable ? " (shared)" : ""),
          true,
        ),
        ...substrate.resources.map((name, r) =>
          numberColumn(name, (node) => node.demand[r] || null, true),
        ),
        textColumn("Allowed", (node) => node.restriction, true),
        textColumn("Host", ({ host }) => (host == null ? null : substrate.nodeName(host)), true),
      ],
      this.nodes,
      { caption: "Virtual nodes", attributes: ({ host }) => hover(host != null && [host]) },
    );
    const links = table(
      [
        textColumn("Link", (link) => link.name),
        numberColumn("Bandwidth", (link) => link.bandwidth),
        numberColumn("Hops", ({ path }) => path && path.length - 1, true),
        numberColumn("Hop limit", (link) => link.maxHops, true),
        numberColumn("Delay, ms", ({ path }) => (path && substrate.delayAlong(path)) || null, true),
        numberColumn("Limit, ms", (link) => link.maxDelay, true),
        textColumn("Path", ({ path }) => path && substrate.pathName(path), true),
      ],
      this.links,
      { caption: "Virtual links", attributes: ({ path }) => hover(path) },
    );
    return [nodes, this.links.length > 0 && links];
  }
}
