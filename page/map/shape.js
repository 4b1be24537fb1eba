/** The chosen request over the map; while one part is singled out, the rest is faint. */
function drawShape(pen, { scene, points }) {
  const { shape, emphasis } = scene;
  pen.save();
  pen.lineJoin = "round";
  pen.fillStyle = theme.colours.accent;
  pen.strokeStyle = theme.colours.accent;
  pen.globalAlpha = emphasis ? 0.3 : 1;
  for (const { nodes, dashed, arrow } of shape.paths) {
    // Both directions of one path start at the same end, or their dashes would fill each other in.
    const ordered = dashed && nodes[0] > nodes.at(-1) ? [...nodes].reverse() : nodes;
    pen.lineWidth = dashed ? 2.5 : 3.5;
    pen.setLineDash(dashed ? [6, 5] : []);
    strokeThrough(
      pen,
      ordered.map((node) => points[node]),
    );
    if (arrow)
      nodes.slice(1).forEach((node, i) => drawArrowhead(pen, points[nodes[i]], points[node]));
  }
  pen.setLineDash([]);
  pen.globalAlpha = 1;
  pen.lineWidth = 5;
  if (emphasis)
    strokeThrough(
      pen,
      emphasis.map((node) => points[node]),
    );

  pen.strokeStyle = theme.colours.card;
  pen.lineWidth = 2;
  const marks = [
    ...shape.marks,
    ...(emphasis?.length === 1 ? [{ node: emphasis[0], size: 13 }] : []),
  ];
  for (const { node, square, size = 8 } of marks) {
    const { x, y } = points[node];
    pen.beginPath();
    if (square) pen.rect(x - 11, y - 11, 22, 22);
    else pen.arc(x, y, size, 0, 2 * Math.PI);
    pen.fill();
    pen.stroke();
  }
  pen.restore();
}

/** Past the middle of the link, so that those of two directions do not meet. */
function drawArrowhead(pen, from, to) {
  const [dx, dy] = [to.x - from.x, to.y - from.y];
  if (Math.hypot(dx, dy) < 36) return;
  pen.save();
  pen.translate(from.x + 0.62 * dx, from.y + 0.62 * dy);
  pen.rotate(Math.atan2(dy, dx));
  pen.beginPath();
  for (const [x, y] of [
    [7, 0],
    [-5, 6.5],
    [-5, -6.5],
  ])
    pen.lineTo(x, y);
  pen.fill();
  pen.restore();
}
