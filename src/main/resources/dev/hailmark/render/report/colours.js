// Colour scales. Every ramp runs from light to dark, so it reads without colour vision too.
const RAMPS = {
  hail: ['#ffe9a8', '#fdb55a', '#ee6a3c', '#b8275a', '#4d1166'],
  rain: ['#e3f3d4', '#9bd8bd', '#43a8c8', '#2463ab', '#14215e'],
  radar: ['#efeaf6', '#c2b8de', '#9184c2', '#654ba0', '#35106b'],
  terrain: ['#f6e8c3', '#dfb36d', '#b5762a', '#7a4410', '#33200a'],
};
const NOTHING_COLOUR = '#ffffff';
const MASKED_COLOUR = '#b4b9c0';
const OVER_COLOUR = '#000000';
const UNDER_COLOUR = '#f6d9dc';
const MOST_STEPS = 8;

const shades = (ramp, count) => Array.from({length: count}, (_, i) => echarts.color.lerp(count === 1 ? 0.4 : i / (count - 1), ramp));

/** The edges of equal steps of a round size, at least as large as the least step. */
function roundEdges(least, most, leastStep) {
  const rough = Math.max(most - least, Math.abs(most) / 20, 1e-6) / MOST_STEPS;
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = Math.max(leastStep, [1, 2, 5, 10].map(factor => factor * power).find(size => size >= rough));
  const start = Math.floor(least / step) * step;
  const steps = Math.max(1, Math.ceil((most - start) / step - 1e-9));
  return Array.from({length: steps + 1}, (_, i) => Number((start + i * step).toPrecision(6)));
}

/** A colour for each step between edges. A value on the edge of two has the lighter. */
function colourScale(edges, ramp) {
  const colours = shades(ramp, edges.length - 1);
  const colourOf = value => value < edges[0] ? UNDER_COLOUR : colours.find((_, i) => value <= edges[i + 1]) ?? OVER_COLOUR;
  return {edges, colours, colourOf};
}
