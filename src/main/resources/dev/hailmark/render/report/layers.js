// The layers that every map has: land, borders, parallels and meridians, and a scale bar.
const SEA_COLOUR = '#dfeaf3';
const LAND_COLOUR = '#ebe9e2';
const GRATICULE_COLOUR = '#1c253018';
const BORDER_STYLES = {
  countries: {fillStyle: LAND_COLOUR, strokeStyle: '#39424e', lineWidth: 1.1},
  subunits: {fillStyle: LAND_COLOUR, strokeStyle: SOFT_INK, lineWidth: 0.7},
  lakes: {fillStyle: SEA_COLOUR, strokeStyle: '#7fa3bf', lineWidth: 0.6},
};

/** A line of {lat, lon} that is whole, moved by whole turns to where the map is. */
function outline(points) {
  const [lats, lons] = [points.map(point => point.lat), points.map(point => point.lon)];
  const shift = turnsTo((smallest(lons) + largest(lons)) / 2);
  return {points: points.map(({lat, lon}) => ({lat, lon: lon + shift})),
    south: smallest(lats), north: largest(lats), west: smallest(lons) + shift, east: largest(lons) + shift};
}

const BORDERS = DATA.borders.map(({layer, points}) => ({layer, ...outline(points.map(([lon, lat]) => ({lat, lon})))}));

function trace(pen, port, points) {
  pen.beginPath();
  for (const {lat, lon} of points) pen.lineTo(port.x(lon), port.y(lat));
}

function paintLand(pen, port) {
  Object.assign(pen, {fillStyle: SEA_COLOUR}).fillRect(0, 0, port.width, port.height);
  for (const border of BORDERS.filter(port.overlaps)) {
    trace(pen, port, border.points);
    Object.assign(pen, BORDER_STYLES[border.layer]).fill();
  }
}

function paintBorders(pen, port) {
  for (const border of BORDERS.filter(port.overlaps)) {
    trace(pen, port, border.points);
    Object.assign(pen, BORDER_STYLES[border.layer]).stroke();
  }
}

/** Squares of {lat, lon, colour} by their centres, on whole pixels of the device, or seams would show. */
function paintSquares(pen, port, squares, sizeDeg) {
  const sharpness = pen.getTransform().a;
  const snap = pixel => Math.round(pixel * sharpness) / sharpness;
  for (const {lat, lon, colour} of squares) {
    const [left, right] = [-0.5, 0.5].map(side => snap(port.x(mapLon(lon) + side * sizeDeg)));
    const [top, bottom] = [0.5, -0.5].map(side => snap(port.y(lat + side * sizeDeg)));
    if (right >= 0 && left <= port.width && bottom >= 0 && top <= port.height) {
      pen.fillStyle = colour;
      pen.fillRect(left, top, right - left || 1 / sharpness, bottom - top || 1 / sharpness);
    }
  }
}

/** At a spacing that suits the zoom, labelled at the edges of the view. */
function paintGraticule(pen, port) {
  const {width, height} = port;
  const step = [0.01, 0.02, 0.05, 0.1, 0.2, 0.5, 1, 2, 5, 10, 20, 30].find(size => size * port.perLon > 75) ?? 60;
  const label = (degrees, sides) => `${Number(Math.abs(degrees).toFixed(2))}° ${sides[degrees < -1e-9 ? 1 : 0]}`;
  const corner = port.pointAt(0, height - 24);
  for (let n = Math.ceil(corner.lon / step), x; (x = port.x(n * step)) < width; n++) {
    Object.assign(pen, {fillStyle: GRATICULE_COLOUR}).fillRect(x, 0, 1, height);
    if (x < width - 60) paintLabel(pen, label(plainLon(n * step), 'EW'), x + 4, height - 9, {colour: SOFT_INK});
  }
  for (let n = Math.ceil(Math.max(-90, corner.lat) / step), y; (y = port.y(n * step)) > 14 && n * step <= 90; n++) {
    Object.assign(pen, {fillStyle: GRATICULE_COLOUR}).fillRect(0, y, width, 1);
    paintLabel(pen, label(n * step, 'NS'), 4, y - 7, {colour: SOFT_INK});
  }
}

function paintScaleBar(pen, port) {
  const pixelsPerKm = port.perLat / KM_PER_DEGREE;
  const km = [5000, 2000, 1000, 500, 200, 100, 50, 20, 10, 5, 2, 1].find(each => each * pixelsPerKm < 110) ?? 0.5;
  const left = port.width - 12 - km * pixelsPerKm;
  Object.assign(pen, {fillStyle: INK}).fillRect(left, port.height - 26, km * pixelsPerKm, 2);
  paintLabel(pen, `${number(km)} km`, left, port.height - 35, {colour: INK});
}
