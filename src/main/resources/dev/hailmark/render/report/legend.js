// The map's colours. Every ramp runs from light to dark, so it reads without colour vision too.
const RAMPS = {
  hail: ['#ffe9a8', '#fdb55a', '#ee6a3c', '#b8275a', '#4d1166'],
  rain: ['#e3f3d4', '#9bd8bd', '#43a8c8', '#2463ab', '#14215e'],
  radar: ['#efeaf6', '#c2b8de', '#9184c2', '#654ba0', '#35106b'],
  terrain: ['#f6e8c3', '#dfb36d', '#b5762a', '#7a4410', '#33200a'],
};
const NOTHING_COLOUR = '#ffffff';
const MASKED_COLOUR = '#b4b9c0';
const MOST_STEPS = 8;

/** Equal steps of a round size. A count has a step for each whole number while they fit. */
function colourScale(values, quantity) {
  const top = quantity.top ?? largest(values);
  const bottom = quantity.ramp === 'radar' || quantity.ramp === 'rain' || quantity.returns ? smallest(values) : 0;
  const rough = Math.max(top - bottom, Math.abs(top) / 20, 1e-6) / MOST_STEPS;
  const power = 10 ** Math.floor(Math.log10(rough));
  const round = [1, 2, 5, 10].map(factor => factor * power).find(size => size >= rough);
  const step = quantity.top ? top / 10 : quantity.whole ? Math.max(1, round) : round;
  const start = Math.floor(bottom / step) * step;
  const steps = Math.max(1, Math.ceil((top - start) / step - 1e-9));
  const colours = Array.from({length: steps}, (_, i) =>
    echarts.color.lerp(steps === 1 ? 0.4 : i / (steps - 1), RAMPS[quantity.ramp]));
  const stepOf = value => Math.min(steps - 1, Math.max(0, Math.ceil((value - start) / step - 1e-9) - 1));
  return {start, step, colours, colourOf: value => colours[stepOf(value)]};
}

function rampLegend(scale, quantity) {
  if (quantity.whole && scale.step === 1 && !quantity.smoothed) {
    return scale.colours.map((colour, i) => swatch(colour, number(i + 1)));
  }
  const edge = i => element('b', number(Number((scale.start + i * scale.step).toPrecision(6))));
  const blocks = scale.colours.map((colour, i) => {
    const block = element('span', i === scale.colours.length - 1 ? [edge(i), edge(i + 1)] : edge(i));
    block.style.color = colour;
    return block;
  });
  const ramp = element('div', blocks, {className: 'ramp'});
  ramp.style.maxWidth = `${blocks.length * 70}px`;
  return [ramp];
}

const groundKeys = () => [swatch(OUTLINE_STYLES.countries.areaColor, 'not observed'), element('span', '▲ radar'), ...artefactKeys()];

/** As showLegend, for values that are kinds and not amounts. */
function showKinds(_, quantity) {
  byId('legend').replaceChildren(...[element('strong', quantity.unit),
    ...quantity.kinds.map(({colour, label}) => swatch(colour, label)), swatch(NOTHING_COLOUR, 'no hail'), ...groundKeys()].filter(Boolean));
  return kind => kind?.colour ?? NOTHING_COLOUR;
}

/** Draws the legend for these values, and returns the function that colours one. */
function showLegend(values, quantity) {
  const isNothing = value => value === 0 && quantity.ramp !== 'radar';
  const missingColour = quantity.missing && !quantity.ofTerrain && !quantity.returns ? NOTHING_COLOUR : MASKED_COLOUR;
  const coloured = known(values).filter(value => !isNothing(value));
  const scale = coloured.length ? colourScale(coloured, quantity) : null;
  byId('legend').replaceChildren(...[
    element('strong', quantity.unit),
    values.some(isNothing) && swatch(NOTHING_COLOUR, 'none'),
    ...(scale ? rampLegend(scale, quantity) : []),
    values.includes(null) && swatch(missingColour, quantity.missing ?? 'too little observed'),
    ...groundKeys(),
  ].filter(Boolean));
  return value => {
    if (value === null) return missingColour;
    return isNothing(value) ? NOTHING_COLOUR : scale.colourOf(value);
  };
}
