// The swaths of the widest events: small maps that share one scale of distance and of colour.
const SWATH_SIZE = {width: 340, height: 230, margin: 26};
const SQUARES = 4;
const SQUARE_DEG = 0.02 / SQUARES;
const SIZE_STEPS = 7;
const NO_MESH_COLOUR = '#4a90c2';

const sizeColour = mm => mm === null ? NO_MESH_COLOUR
  : echarts.color.lerp(Math.min(SIZE_STEPS - 1, Math.floor(mm / DATA.sizeStepMm)) / (SIZE_STEPS - 1), RAMPS.hail);

/** The squares with hail, by their north-west corners in km from the middle of the event. */
function swathShape(event, cells) {
  const kmEast = KM_PER_DEGREE * Math.cos(event.lat * Math.PI / 180);
  const eastOf = (lon, origin) => (lon - origin + 540) % 360 - 180;
  const spanDeg = (event.east - event.west + 360) % 360;
  const toKm = (lon, lat) => [eastOf(lon, event.west + spanDeg / 2) * kmEast, ((event.south + event.north) / 2 - lat) * KM_PER_DEGREE];
  const squares = cells.flatMap(cell => Array.from({length: SQUARES ** 2}, (_, bit) => bit)
    .filter(bit => cell.squares >> bit & 1)
    .map(bit => ({mesh: cell.mesh_mm, corner: toKm(
      cell.lon + (bit % SQUARES - SQUARES / 2) * SQUARE_DEG, cell.lat + (Math.floor(bit / SQUARES) + 1 - SQUARES / 2) * SQUARE_DEG)})));
  return {squares, toKm, squareKm: [SQUARE_DEG * kmEast, SQUARE_DEG * KM_PER_DEGREE],
    widthKm: spanDeg * kmEast, heightKm: (event.north - event.south) * KM_PER_DEGREE};
}

function drawSwath(shape, pixelsPerKm) {
  const sharpness = 2;
  const {width, height} = SWATH_SIZE;
  const canvas = element('canvas', [], {width: width * sharpness, height: height * sharpness});
  const pen = canvas.getContext('2d');
  const scale = pixelsPerKm * sharpness;
  const pixel = ([east, south]) => [canvas.width / 2 + east * scale, canvas.height / 2 + south * scale];
  // The largest sizes last, so that they show where squares share a pixel.
  for (const {mesh, corner} of [...shape.squares].sort((a, b) => (a.mesh ?? -1) - (b.mesh ?? -1))) {
    pen.fillStyle = sizeColour(mesh);
    pen.fillRect(...pixel(corner).map(Math.floor), ...shape.squareKm.map(km => Math.ceil(km * scale) + 1));
  }
  pen.fillStyle = '#1c2530';
  pen.font = `${11 * sharpness}px ${getComputedStyle(document.body).fontFamily}`;
  for (const site of TABLES.sites) {
    const [x, y] = pixel(shape.toKm(site.lon, site.lat));
    pen.fillText(`▲ ${shortName(site.site)}`, x - 4 * sharpness, y + 4 * sharpness);
  }
  const barKm = [500, 200, 100, 50, 20, 10, 5, 2].find(km => km * pixelsPerKm < width / 3) ?? 1;
  pen.fillRect(10 * sharpness, canvas.height - 10 * sharpness, barKm * scale, 2 * sharpness);
  pen.fillText(`${barKm} km`, 10 * sharpness, canvas.height - 14 * sharpness);
  return canvas;
}

function showSwaths() {
  const events = TABLES.events.slice(0, new Set(TABLES.swaths.map(cell => cell.event)).size);
  if (events.length === 0) return;
  const shapes = events.map((event, i) => swathShape(event, TABLES.swaths.filter(cell => cell.event === i)));
  const {width, height, margin} = SWATH_SIZE;
  const pixelsPerKm = Math.min(10, ...shapes.flatMap(shape => [(width - margin) / shape.widthKm, (height - margin) / shape.heightKm]));
  byId('swaths').append(...events.map((event, i) => element('figure', [
    drawSwath(shapes[i], pixelsPerKm),
    element('figcaption', [`${minuteOf(event.start_time)} UTC`, `${number(event.area_km2)} km²`,
      event.max_mesh_mm !== null && `${DATA.mesh} ${event.max_mesh_mm.toFixed(0)} mm`].filter(Boolean).join(' · '))])));
  byId('swath-legend').append(
    element('strong', `${DATA.mesh} (mm)`),
    ...Array.from({length: SIZE_STEPS}, (_, i) => i * DATA.sizeStepMm)
      .map((mm, i) => swatch(sizeColour(mm), i < SIZE_STEPS - 1 ? `${mm}–${mm + DATA.sizeStepMm}` : `${mm} or more`)),
    ...(TABLES.swaths.some(cell => cell.mesh_mm === null) ? [swatch(NO_MESH_COLOUR, 'no MESH')] : []),
    element('span', 'North is up. swaths.geojson has every outline.'));
}
