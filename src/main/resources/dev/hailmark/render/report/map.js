// The map: draws a scene from cells.js or swath.js, and says what lies under the cursor.
const PICTURE_MAP_HEIGHT_PX = 640;
const NEAR_CURSOR_PX = 9;

/** The camera is null while the whole scene shows. The mark is what was searched for. */
const map = {scene: null, camera: null, regions: [], labels: [], cursor: null, mark: null, timer: 0, frame: 0};

function mapViewport(width = byId('map').clientWidth, height = byId('map').clientHeight) {
  return viewport(map.camera ?? cameraOn(map.scene.bounds, map.scene.marginDeg, width, height), width, height);
}

const labelsFor = (pen, port) => byId('names').checked ? placeLabels(pen, port, map.regions) : [];

function paintGround(pen, port) {
  paintLand(pen, port);
  map.scene.paintBelow(pen, port);
  paintBorders(pen, port);
  paintRegions(pen, port, map.regions);
  if (byId('artefacts').checked) paintArtefacts(pen, port);
  paintGraticule(pen, port);
  paintScaleBar(pen, port);
  map.scene.paintAbove?.(pen, port);
}

function paintMarks(pen, port, labels, cursor) {
  const strokeTwice = () => {
    Object.assign(pen, {strokeStyle: '#fff', lineWidth: 4}).stroke();
    Object.assign(pen, {strokeStyle: '#000', lineWidth: 1.6}).stroke();
  };
  paintLabels(pen, port, labels, cursor);
  if (map.mark) {
    pen.beginPath();
    pen.arc(...port.pixelOf(map.mark), 7, 0, 2 * Math.PI);
    strokeTwice();
  }
  if (cursor) {
    const [x, y] = port.pixelOf(cellCentre(cursor));
    const [width, height] = [port.perLon, port.perLat].map(perDegree => Math.max(5, perDegree * map.scene.cellSizeDeg) + 3);
    pen.beginPath();
    pen.rect(x - width / 2, y - height / 2, width, height);
    strokeTwice();
  }
}

function cellCentre({lat, lon}, north = 0, east = 0) {
  const size = map.scene.cellSizeDeg;
  return {lat: (cellIndex(lat, size) + north + 0.5) * size, lon: (cellIndex(mapLon(lon), size) + east + 0.5) * size};
}

/** Clears it, at the size of the map. */
function penOn(id, port) {
  const sharpness = Math.max(2, devicePixelRatio);
  const pen = Object.assign(byId(id), {width: Math.round(port.width * sharpness), height: Math.round(port.height * sharpness)}).getContext('2d');
  pen.scale(sharpness, sharpness);
  return pen;
}

function drawMap() {
  const port = mapViewport();
  const pen = penOn('map-ground', port);
  paintGround(pen, port);
  map.labels = labelsFor(pen, port);
  drawCursor();
}

function drawCursor() {
  const port = mapViewport();
  const point = map.cursor ?? map.mark;
  paintMarks(penOn('map-marks', port), port, map.labels, matchMedia('print').matches ? null : map.cursor);
  const readout = byId('readout');
  readout.replaceChildren(...tipLines(point ? linesAt(point, port) : []));
  // It keeps to its corner, unless that is where the reader is looking.
  const [x, y] = point ? port.pixelOf(point) : [];
  readout.classList.toggle('aside', x < readout.offsetWidth + 70 && y < readout.offsetHeight + 70);
}

function linesAt(point, port) {
  const centre = cellCentre(point);
  const isNear = other => kmBetween(point, other) / KM_PER_DEGREE * port.perLat < NEAR_CURSOR_PX;
  const regions = point.region ? [point.region] : map.regions.filter(region => contains(region, point)).slice(0, 2);
  return [
    ...map.scene.linesAt(point),
    point.name ? `The cell at ${place(centre.lat, plainLon(centre.lon))}, which holds ${point.name}`
      : known([place(centre.lat, plainLon(centre.lon)), bearings(centre)]).join(' · '),
    ...regions.map(regionLine),
    ...TABLES.sites.filter(isNear).slice(0, 2).map(site => `Radar ${site.site}: ${counted(site.hail_days, 'hail day')} in range over the whole record`),
    ...byId('artefacts').checked ? TABLES.spots.filter(isNear).slice(0, 2).map(spotLine) : [],
  ];
}

/** The address follows when the map comes to rest, since browsers limit how often it may change. */
function moveCamera(camera) {
  map.camera = camera;
  cancelAnimationFrame(map.frame);
  map.frame = requestAnimationFrame(drawMap);
  clearTimeout(map.timer);
  map.timer = setTimeout(() => change({at: camera && cameraInWords(camera)}), 200);
}

const MAP_ACTIONS = {
  move: (from, to, factor) => moveCamera(mapViewport().moved(from, to, factor)),
  reset: () => moveCamera(null),
  zoom(factor) {
    const port = mapViewport();
    const pixel = [map.cursor, map.mark].filter(Boolean).map(port.pixelOf).find(port.holds) ?? [port.width / 2, port.height / 2];
    moveCamera(port.moved(pixel, pixel, factor));
  },
  point(pixel) {
    map.cursor = pixel && mapViewport().pointAt(...pixel);
    drawCursor();
  },
  step(north, east) {
    const port = mapViewport();
    const from = [map.cursor, map.mark].find(point => point && port.holds(port.pixelOf(point))) ?? port.camera;
    map.cursor = cellCentre(from, north, east);
    if (port.holds(port.pixelOf(map.cursor))) drawCursor();
    else moveCamera(allowed({...map.cursor, km: port.camera.km}));
  },
};

function markOnMap(point) {
  Object.assign(map, {mark: point, cursor: null});
  showKeys(byId('legend'), mapKeys());
  drawCursor();
}

/** From further down the page. */
function goToMap(parts) {
  visit({at: null, ...parts});
  byId('map-section').scrollIntoView();
  inTurn(() => byId('map').focus({preventScroll: true}));
}

const mapKeys = () => [
  ...map.scene.keys,
  {...LABEL_STYLES.radar, label: 'radar'},
  map.regions.length > 0 && {symbol: '▭', colour: REGION_COLOUR, label: 'region'},
  ...byId('artefacts').checked ? artefactKeys() : [],
  map.mark && {symbol: '◯', colour: '#000', label: shortName(map.mark.name)},
];

const mapFigure = () => ({
  ...map.scene, keys: mapKeys(), credit: MAP_CREDIT, height: PICTURE_MAP_HEIGHT_PX,
  paint(pen, width, height) {
    const port = mapViewport(width, height);
    pen.beginPath();
    pen.rect(0, 0, width, height);
    pen.clip();
    paintGround(pen, port);
    paintMarks(pen, port, labelsFor(pen, port), null);
  },
});

async function showScene() {
  const event = chosenEvent();
  const {quantity, period} = chosenMap();
  showMapControls(quantity, period, event);
  const scene = await (event ? swathScene(event) : cellScene(quantity, period));
  Object.assign(map, {scene, regions: byId('regions').checked ? await allRegions() : []});
  byId('map-title').textContent = scene.title;
  byId('map-caption').replaceChildren(...linked(scene.caption),
    element('span', scene.file ? [' For a GIS: ', fileLink(scene.file), '.'] : [], {className: 'tools'}));
  showKeys(byId('legend'), mapKeys());
  drawMap();
}

async function showMap() {
  setUpMapControls();
  byId('map-saving').append(...saveButtons(mapFigure));
  watch(['at', 'event'], () => {
    clearTimeout(map.timer);
    map.camera = cameraInAddress();
    if (map.scene) drawMap();
  });
  await watch(['map', 'period', 'scale', 'event', 'sort', 'order', 'smooth', 'names', 'regions', 'artefacts'], showScene);
  listenTo(byId('map'), MAP_ACTIONS);
  onResize(byId('map'), drawMap);
}
