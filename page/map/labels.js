const MOST_LABELLED_NODES = 60;
const LABEL_HEIGHT = 14;

/** Names the chosen request's nodes, then the others if few are in view, where there is room. */
function drawLabels(pen, canvas) {
  const { substrate, points, scene, radius, viewport } = canvas;
  const roles = new Map();
  for (const { node, label } of scene.shape?.marks ?? []) {
    roles.set(node, [...(roles.get(node) ?? []), ...(label == null ? [] : [label])]);
  }
  const onPaths = new Set(scene.shape?.paths.flatMap((path) => path.nodes));
  const inView = range(points.length).filter((node) => canvas.visible(points[node]));
  const named = inView.filter(
    (node) => inView.length <= MOST_LABELLED_NODES || roles.has(node) || onPaths.has(node),
  );
  const reach = (node) => (roles.has(node) ? 12 : radius + 1);
  const taken = named.map((node) => boxAt(points[node], 2 * reach(node) - 2, 2 * reach(node) - 2));

  for (const { nodes } of scene.shape?.paths ?? [])
    taken.push(...boxesAlong(nodes.map((node) => points[node])));

  pen.save();
  Object.assign(pen, {
    textAlign: "center",
    textBaseline: "middle",
    lineJoin: "round",
    lineWidth: 3.5,
  });
  pen.strokeStyle = theme.colours.card;
  for (const node of named.sort((a, b) => roles.has(b) - roles.has(a))) {
    const role = roles.get(node);
    const name = shortened(substrate.nodeName(node), 24);
    const text = role?.length ? `${shortened(role.join(", "), 32)} · ${name}` : name;
    pen.font = `${role ? "600 12.5" : "11.5"}px ${theme.colours.font}`;
    pen.fillStyle = role || roles.size === 0 ? theme.colours.text : theme.colours.muted;
    const places = labelPlaces(canvas, node, reach(node), pen.measureText(text).width + 4).filter(
      (box) => box.x > box.width / 2 && box.x < viewport.width - box.width / 2,
    );
    const box =
      places.find((place) => !taken.some((other) => overlap(place, other))) ?? (role && places[0]);
    if (!box) continue;
    taken.push(box);
    pen.strokeText(text, box.x, box.y);
    pen.fillText(text, box.x, box.y);
  }
  pen.restore();
}

/** Boxes around a node, those that point away from its links first. */
function labelPlaces({ substrate, points }, node, reach, width) {
  const point = points[node];
  const bearings = substrate.linksAt[node].slice(0, 12).map((link) => {
    const { source, target } = substrate.links[link];
    const other = points[source === node ? target : source];
    return Math.atan2(other.y - point.y, other.x - point.x);
  });
  return [
    [1, 0],
    [-1, 0],
    [0, -1],
    [0, 1],
    [1, -1],
    [1, 1],
    [-1, -1],
    [-1, 1],
  ]
    .map(([dx, dy]) => {
      const gap = dx !== 0 && dy !== 0 ? 0.75 * reach : reach;
      const centre = {
        x: point.x + dx * (gap + width / 2),
        y: point.y + dy * (gap + LABEL_HEIGHT / 2),
      };
      const bearing = Math.atan2(centre.y - point.y, centre.x - point.x);
      const crossing = Math.max(0, ...bearings.map((other) => Math.cos(other - bearing)));
      return { ...boxAt(centre, width, LABEL_HEIGHT), crossing };
    })
    .sort((a, b) => a.crossing - b.crossing);
}

/** Near the ends of each link of a path, which is where labels could cover it. */
function boxesAlong(points) {
  return points.slice(1).flatMap((to, i) => {
    const from = points[i];
    const length = Math.hypot(to.x - from.x, to.y - from.y);
    return range(8)
      .flatMap((step) => [(10 * step) / length, 1 - (10 * step) / length])
      .filter((t) => t > 0 && t < 1)
      .map((t) =>
        boxAt({ x: from.x + t * (to.x - from.x), y: from.y + t * (to.y - from.y) }, 6, 6),
      );
  });
}

function boxAt({ x, y }, width, height) {
  return { x, y, width, height };
}

function overlap(a, b) {
  return (
    2 * Math.abs(a.x - b.x) < a.width + b.width - 4 &&
    2 * Math.abs(a.y - b.y) < a.height + b.height - 4
  );
}
