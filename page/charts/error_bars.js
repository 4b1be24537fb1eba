/** A Chart.js plugin that draws each dataset's `intervals`, {low, high} by point. */
const errorBars = {
  id: "errorBars",
  afterDatasetDraw(chart, { index, meta }) {
    const dataset = chart.data.datasets[index];
    const across = chart.options.indexAxis === "y";
    const scale = across ? chart.scales.x : chart.scales.y;
    const pixel = (value) =>
      scale.getPixelForValue(Math.min(scale.max, Math.max(scale.min, value)));
    const pen = chart.ctx;
    pen.save();

    pen.beginPath();
    dataset.intervals.forEach((interval, i) => {
      if (!(interval?.high > interval?.low)) return;
      const middle = across ? meta.data[i].y : meta.data[i].x;
      const at = (along, aside) => (across ? [along, middle + aside] : [middle + aside, along]);
      const [low, high] = [pixel(interval.low), pixel(interval.high)];
      pen.moveTo(...at(low, 0));
      pen.lineTo(...at(high, 0));
      for (const end of [low, high]) {
        pen.moveTo(...at(end, -3.5));
        pen.lineTo(...at(end, 3.5));
      }
    });
    if (across) {
      // An outline keeps the interval visible on a bar of any colour.
      Object.assign(pen, { strokeStyle: theme.colours.card, lineWidth: 3 }).stroke();
    }
    pen.strokeStyle = across ? theme.colours.text : dataset.borderColor;
    pen.lineWidth = 1.2;
    pen.stroke();
    pen.restore();
  },
};
