/** A Chart.js plugin that draws each dataset's `intervals`, {low, high} by point. */
const errorBars = {
  id: "errorBars",
  afterDatasetDraw(chart, { index, meta }) {
    const dataset = chart.data.datasets[index];
    const across = chart.options.indexAxis === "y";
    const scale = across ? chart.scales.x : chart.scales.y;
    const pixel = (value) => scale.getPixelForValue(Math.max(value, scale.min));
    const pen = chart.ctx;
    pen.save();
    pen.strokeStyle = across ? theme.colours.text : dataset.borderColor;
    pen.lineWidth = 1.2;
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
    pen.stroke();
    pen.restore();
  },
};
