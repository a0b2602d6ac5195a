// The scene of one quantity in one period: its cells, their colours, and what is said of each.
const cellIndex = (degrees, sizeDeg) => Math.floor(degrees / sizeDeg + 1e-9);

/** Returns the function that finds the cell under a point, or so many cells north and east of it. */
function cellFinder(cells, sizeDeg) {
  const keyOf = ({lat, lon}, north = 0, east = 0) => (cellIndex(lat, sizeDeg) + north) * 1e6 + cellIndex(mapLon(lon), sizeDeg) + east;
  const byKey = new Map(cells.map(cell => [keyOf(cell), cell]));
  return (point, north, east) => byKey.get(keyOf(point, north, east));
}

/** A 1-2-1 mean over the neighbours that have a value. It never fills a masked cell. */
function smoothed(cell, cellAt, valueOf) {
  if (valueOf(cell) === null) return null;
  let [total, weights] = [0, 0];
  for (const north of [-1, 0, 1]) {
    for (const east of [-1, 0, 1]) {
      const neighbour = cellAt(cell, north, east);
      const weight = neighbour && valueOf(neighbour) !== null ? (north ? 1 : 2) * (east ? 1 : 2) : 0;
      total += weight && weight * valueOf(neighbour);
      weights += weight;
    }
  }
  return sevenDigits(total / weights);
}

function kindColours(quantity, cells) {
  return {colours: cells.map(cell => commonestKind(cell)?.colour ?? NOTHING_COLOUR),
    keys: [...quantity.kinds, {colour: NOTHING_COLOUR, label: 'no hail'}]};
}

function amountColours(quantity, values, limits) {
  // Tenths, so that half of a beam is an edge.
  const edges = quantity.percent ? Array.from({length: 11}, (_, i) => 10 * i) : roundEdges(...limits, quantity.whole ? 1 : 0);
  const scale = colourScale(edges, RAMPS[quantity.ramp]);
  const missingColour = quantity.missingIsNone ? NOTHING_COLOUR : MASKED_COLOUR;
  const isNothing = value => value === 0 && quantity.ramp !== 'radar';
  const colours = values.map(value => value === null ? missingColour : isNothing(value) ? NOTHING_COLOUR : scale.colourOf(value));
  const oneForEachCount = quantity.whole && scale.edges[0] === 0 && scale.edges[1] === 1 && values.every(Number.isInteger);
  return {colours, keys: [
    values.some(isNothing) && {colour: NOTHING_COLOUR, label: 'none'},
    colours.includes(UNDER_COLOUR) && {colour: UNDER_COLOUR, label: `under ${number(scale.edges[0])}`},
    ...oneForEachCount ? scale.colours.map((colour, i) => ({colour, label: number(i + 1)})) : [{scale}],
    colours.includes(OVER_COLOUR) && {colour: OVER_COLOUR, label: `over ${number(scale.edges.at(-1))}`},
    values.includes(null) && {colour: missingColour, label: quantity.missing},
  ]};
}

function cellLines(cell, quantity, value) {
  const {column, kinds} = quantity;
  const shown = kinds ? commonestKind(cell)?.label ?? 'no hail by either'
    : value === null ? quantity.missing : `${number(value)} ${quantity.unit}`;
  const heading = [`${quantity.title}: ${shown}`];
  if (cell.observed_hours === undefined) return [...heading, `Hidden from ${cell.site} by terrain, and never observed`];
  return [
    ...heading,
    value !== null && `${column}_low` in cell && interval(cell, column),
    cell[`${column}_shortfall`] && `Because ${DATA.shortfallReasons[cell[`${column}_shortfall`]]}`,
    column === 'hail_hours' && value === 0 && cell.hail_days > 0 && 'Its hail crossed between two volumes, which makes a hail day but adds no time',
    quantity.compares && agreementLine([cell]),
    `${counted(cell.hail_days, 'hail day')} (${cell.severe_hail_days} severe), ${number(cell.rain_mm)} mm of rain`,
    `Observed for ${duration(cell.observed_hours)}, beam at ${number(cell.beam_height_m)} m`,
  ];
}

function cellCaption(quantity, period) {
  const {plural} = GROUPINGS[period.grouping];
  const ofOnePeriod = period.grouping === 'by_month' || period.grouping === 'by_season';
  return sentences(
    quantity.about,
    quantity.column.endsWith('_per_year') && (ofOnePeriod
      ? `The rate is for ${period.name} of one year, corrected for unobserved time.` : 'Corrected for unobserved time, month by month.'),
    `Cells are ${DATA.cellSizeDeg}°, about ${number(Math.round(DATA.cellSizeDeg * KM_PER_DEGREE))} km from north to south.`,
    !quantity.kinds && sentences(
      heldLimits() ? 'The scale is held.' : plural && `All ${plural.toLowerCase()} share this scale.`,
      'A value on the edge of two colours has the lighter.',
      byId('smooth').checked && 'Colours are smoothed over neighbouring cells; the numbers are not.'));
}

async function cellScene(quantity, period) {
  const {column, kinds} = quantity;
  const overall = await overallCells();
  const observed = period === WHOLE_RECORD ? overall : await unpack(`map ${period.id}`);
  const cells = quantity.percent ? [...observed, ...TABLES.blockage] : observed;
  const cellAt = cellFinder(cells, DATA.cellSizeDeg);
  const valueOf = cell => quantity.percent && cell[column] !== null ? 100 * cell[column] : cell[column];
  const {colours, keys} = kinds ? kindColours(quantity, cells) : amountColours(quantity,
    cells.map(byId('smooth').checked ? cell => smoothed(cell, cellAt, valueOf) : valueOf), heldLimits() ?? limitsOf(quantity, period));
  const squares = cells.map(({lat, lon}, i) => ({lat, lon, colour: colours[i]}));
  const saved = distinct(['lat', 'lon', ...kinds?.map(kind => kind.column) ?? [column, `${column}_low`, `${column}_high`], 'observed_hours']);
  return {
    title: period === WHOLE_RECORD ? quantity.title : `${quantity.title}, ${period.name}`,
    keys: [{heading: quantity.unit}, ...keys, {colour: LAND_COLOUR, label: 'not observed'}],
    caption: cellCaption(quantity, period),
    file: kinds ? null : `maps/${column}${period === WHOLE_RECORD ? '' : `_${period.grouping}`}.tif`,
    cellSizeDeg: DATA.cellSizeDeg,
    bounds: boundsOf([...overall, ...TABLES.blockage]),
    marginDeg: DATA.cellSizeDeg,
    paintBelow: (pen, port) => paintSquares(pen, port, squares, DATA.cellSizeDeg),
    linesAt: point => cellAt(point) ? cellLines(cellAt(point), quantity, valueOf(cellAt(point))) : ['Not observed'],
    rows: () => cells.map(cell => pick(cell, ['year', 'season', 'month', ...saved])),
  };
}
