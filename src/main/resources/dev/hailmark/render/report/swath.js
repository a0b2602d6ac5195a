// The scene of one event: the ground that its hail hit, and its track.
const STORED_CELL_DEG = 0.02;
const SQUARES_PER_SIDE = 4;
const SIZE_STEPS = 7;
const NO_MESH_COLOUR = '#4a90c2';
const SIZE_CLASSES = 'small (under 25 mm), large (25 to 50 mm) or giant';

/** The last step is open. */
const sizeColour = mm => mm === null ? NO_MESH_COLOUR
  : shades(RAMPS.hail, SIZE_STEPS)[Math.min(SIZE_STEPS - 1, Math.floor(mm / DATA.sizeStepMm))];

const sizeKeys = () => Array.from({length: SIZE_STEPS}, (_, i) => i * DATA.sizeStepMm).map((mm, i) => (
  {colour: sizeColour(mm), label: i < SIZE_STEPS - 1 ? `${mm}–${mm + DATA.sizeStepMm}` : `${mm} or more`}));

/** A cell has a bit for each of its squares that was hit, from the south-west. */
function squaresOf(cell) {
  const offset = index => (index + 0.5 - SQUARES_PER_SIDE / 2) * STORED_CELL_DEG / SQUARES_PER_SIDE;
  const colour = sizeColour(cell.mesh_mm);
  return Array.from({length: SQUARES_PER_SIDE ** 2}, (_, bit) => bit).filter(bit => cell.squares >> bit & 1).map(bit => (
    {lat: cell.lat + offset(Math.floor(bit / SQUARES_PER_SIDE)), lon: cell.lon + offset(bit % SQUARES_PER_SIDE), colour}));
}

/** A line for each radar, and the times of the first and the last volume. */
function paintTrack(pen, port, track) {
  for (const points of groupBy(track, point => point.site).values()) {
    trace(pen, port, points.map(({lat, lon}) => ({lat, lon: mapLon(lon)})));
    Object.assign(pen, {strokeStyle: '#fff', lineWidth: 3.5, lineJoin: 'round'}).stroke();
    Object.assign(pen, {strokeStyle: INK, lineWidth: 1.5}).stroke();
  }
  for (const point of track) paintLabel(pen, '●', ...port.pixelOf(point), {colour: INK, size: 8, align: 'center'});
  const movesUp = track.at(-1).lat > track[0].lat;
  for (const end of distinct([track[0], track.at(-1)])) {
    const [x, y] = port.pixelOf(end);
    paintLabel(pen, end.volume_time.slice(11, 16), x, y + ((end === track[0]) === movesUp ? 14 : -14), {colour: INK, weight: 'bold', align: 'center'});
  }
}

function swathLines(cell) {
  if (!cell) return ['No hail of this event'];
  return [cell.mesh_mm === null ? 'Hail with no MESH' : `${DATA.mesh}: ${cell.seen_in_part ? 'at least ' : ''}${number(cell.mesh_mm)} mm`,
    cell.seen_in_part && 'The radar saw only part of the storm’s height', `First hit at ${minuteOf(cell.first_time)} UTC`];
}

async function swathScene(event) {
  const [cells, track] = [await unpack(`swath ${event.event_id}`), await unpack(`track ${event.event_id}`)];
  // The largest sizes last, so that they show where squares share a pixel.
  const squares = [...cells].sort((a, b) => (a.mesh_mm ?? -1) - (b.mesh_mm ?? -1)).flatMap(squaresOf);
  const cellAt = cellFinder(cells, STORED_CELL_DEG);
  return {
    title: `Hail event of ${minuteOf(event.start_time)} UTC`,
    keys: [{heading: `mm of ${DATA.mesh}`}, ...sizeKeys(), cells.some(cell => cell.mesh_mm === null) && {colour: NO_MESH_COLOUR, label: 'no MESH'},
      {symbol: '●', colour: INK, label: 'track'}],
    caption: sentences(
      `Hail fell on ${number(event.area_km2)} km² around ${known([place(event.lat, event.lon), bearings(event)]).join(', ')}.`,
      event.max_mesh_mm !== null && `Its largest ${DATA.mesh} is ${number(event.max_mesh_mm)} mm.`,
      cells.some(cell => cell.seen_in_part) && 'Some may have been larger, since the radar saw only part of the storm’s height there.',
      event.speed_m_s !== null && `The storm moved at ${number(event.speed_m_s)} m/s towards ${event.heading_deg}°.`,
      'The colours are its swath: the ground that was hit. The track joins the centre of its hail in each volume, with times in UTC.',
      `Its event_id in events.csv is ${event.event_id}.`),
    file: null,
    cellSizeDeg: STORED_CELL_DEG,
    bounds: boundsOf([...cells, ...track]),
    marginDeg: 0.25,
    paintBelow: (pen, port) => paintSquares(pen, port, squares, STORED_CELL_DEG / SQUARES_PER_SIDE),
    paintAbove: (pen, port) => paintTrack(pen, port, track),
    linesAt: point => swathLines(cellAt(point)),
    rows: () => cells.map(cell => ({event_id: event.event_id, ...pick(cell, ['lat', 'lon', 'area_km2', 'mesh_mm', 'seen_in_part', 'first_time'])})),
  };
}
