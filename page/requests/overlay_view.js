class OverlayView {
  constructor(substrate, [sites, demands], placement) {
    const [routers, links, accesses, routes, costs] = placement ?? [[], [], [], []];
    Object.assign(this, { substrate, costs });
    this.sites = sites.map(([id, at], i) => {
      const [up, down, sent, received, routerCost, pathCost] = accesses[i] ?? [];
      return { id, at, up, down, router: up?.at(-1), sent, received, routerCost, pathCost };
    });
    this.routers = routers.map(([node, traffic, cost]) => ({ node, traffic, cost }));
    this.links = links.map(([path, traffic, cost]) => ({ path, traffic, cost }));
    this.demands = demands.map(([source, target, rate, maxDelay], i) => ({
      source: this.sites[source],
      target: this.sites[target],
      rate,
      maxDelay,
      route: routes[i],
    }));
  }

  shape() {
    const accessPaths = this.sites.flatMap(({ up, down }) => (up ? [up, down] : []));
    return {
      marks: [
        ...this.routers.map(({ node }) => ({ node, square: true })),
        ...this.sites.map(({ id, at }) => ({ node: at, label: id })),
      ],
      paths: [
        ...accessPaths.map((nodes) => ({ nodes, dashed: true })),
        ...this.links.map(({ path }) => ({ nodes: path, arrow: true })),
      ],
      key: this.costs && "■ router   ● site   ── virtual link   - - - access path",
    };
  }

  summary() {
    const { costs } = this;
    return (
      costs &&
      shareBar(
        [
          ["Transit routers", costs.transit_router_cost],
          ["Virtual links", costs.virtual_link_cost],
          ["Access routers", costs.access_router_cost],
          ["Access paths", costs.access_path_cost],
        ],
        "",
      )
    );
  }

  /** Every substrate node that a demand passes, from site to site. */
  journey({ source, target, route }) {
    const between = (from, to) =>
      this.links.find(({ path }) => path[0] === from && path.at(-1) === to).path;
    const legs = [...route.slice(1).map((router, i) => between(route[i], router)), target.down];
    return [...source.up, ...legs.flatMap((leg) => leg.slice(1))];
  }

  parts(hover) {
    const { substrate } = this;
    const name = (node) => (node == null ? null : substrate.nodeName(node));
    const served = (node) =>
      this.sites.filter((site) => site.router === node).map((site) => site.id);
    const accessPath = (path) => path && (path.length > 1 ? substrate.pathName(path) : "on site");
    const routers = table(
      [
        textColumn("Router", ({ node }) => name(node)),
        textColumn("Serves", ({ node }) => served(node).join(", ") || "transit only"),
        numberColumn("Transit traffic", (router) => router.traffic),
        numberColumn("Cost", (router) => router.cost),
      ],
      this.routers,
      { caption: "Routers", attributes: ({ node }) => hover([node]) },
    );
    const links = table(
      [
        textColumn("Path", ({ path }) => substrate.pathName(path)),
        numberColumn("Traffic", (link) => link.traffic),
        numberColumn("Cost", (link) => link.cost),
      ],
      this.links,
      { caption: "Virtual links", attributes: ({ path }) => hover(path) },
    );
    const sites = table(
      [
        textColumn("Site", (site) => site.id),
        textColumn("At", (site) => name(site.at)),
        textColumn("Up to its router", (site) => accessPath(site.up), true),
        textColumn("Down from it", (site) => accessPath(site.down), true),
        numberColumn("Sent", (site) => site.sent, true),
        numberColumn("Received", (site) => site.received, true),
        numberColumn("Router cost", (site) => site.routerCost, true),
        numberColumn("Path cost", (site) => site.pathCost, true),
      ],
      this.sites,
      {
        caption: this.costs ? "Access paths" : "Sites",
        attributes: ({ at, up, down }) => hover(up ? [...up, ...down.slice(1)] : [at]),
      },
    );
    const demands = table(
      [
        textColumn("Demand", ({ source, target }) => `${source.id} → ${target.id}`),
        numberColumn("Rate", (demand) => demand.rate),
        numberColumn("Limit, ms", (demand) => demand.maxDelay, true),
        textColumn("Routers", ({ route }) => route && substrate.pathName(route), true),
      ],
      this.demands,
      { caption: "Demands", attributes: (demand) => hover(demand.route && this.journey(demand)) },
    );
    return [this.routers.length > 0 && routers, this.links.length > 0 && links, sites, demands];
  }
}
