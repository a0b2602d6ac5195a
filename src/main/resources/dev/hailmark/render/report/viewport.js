// Where the map looks: a plate carrée that is true to scale in its middle.
// A camera is {lat, lon, km}: the middle, and the distance across the shorter side of the box.
const KM_PER_DEGREE = 111.2;
const [CLOSEST_KM, FARTHEST_KM] = [3, 30_000];

/** The world is cut in the widest gap between radars, so one on the date line stays whole. */
const MIDDLE_LON = (() => {
  const lons = TABLES.sites.map(site => site.lon).sort((a, b) => a - b);
  const gaps = lons.map((lon, i) => (lons[i + 1] ?? lons[0] + 360) - lon);
  const widest = gaps.indexOf(largest(gaps));
  return lons[widest] + gaps[widest] / 2 - 180;
})();
const turnsTo = lon => 360 * Math.round((MIDDLE_LON - lon) / 360);
const mapLon = lon => lon + turnsTo(lon);
const plainLon = lon => lon - 360 * Math.round(lon / 360);
const clamp = (value, least, most) => Math.min(most, Math.max(least, value));
const shrinkAt = lat => Math.max(0.1, Math.cos(lat * Math.PI / 180));

/** Good enough within a radar's range. */
const kmBetween = (a, b) => KM_PER_DEGREE * Math.hypot(a.lat - b.lat, plainLon(a.lon - b.lon) * shrinkAt((a.lat + b.lat) / 2));

function boundsOf(points) {
  const [lats, lons] = [points.map(point => point.lat), points.map(point => mapLon(point.lon))];
  return {south: smallest(lats), north: largest(lats), west: smallest(lons), east: largest(lons)};
}

/** Shows the bounds whole in a box of any shape, with a margin in degrees. */
function cameraOn({south, north, west, east}, margin, width, height) {
  const lat = (south + north) / 2;
  const degreesPerPixel = 1.1 * Math.max((north - south + margin) / height, (east - west + margin) * shrinkAt(lat) / width);
  return {lat, lon: (west + east) / 2, km: degreesPerPixel * KM_PER_DEGREE * Math.min(width, height)};
}

const allowed = ({lat, lon, km}) => ({
  lat: clamp(lat, -90, 90), lon: clamp(lon, MIDDLE_LON - 180, MIDDLE_LON + 180), km: clamp(km, CLOSEST_KM, FARTHEST_KM)});

/** Turns degrees into the pixels of a box, and back. Its longitudes are those of mapLon. */
function viewport(camera, width, height) {
  const perLat = Math.min(width, height) / camera.km * KM_PER_DEGREE;
  const perLon = perLat * shrinkAt(camera.lat);
  const port = {
    camera, width, height, perLat, perLon,
    x: lon => width / 2 + (lon - camera.lon) * perLon,
    y: lat => height / 2 - (lat - camera.lat) * perLat,
    pixelOf: point => [port.x(mapLon(point.lon)), port.y(point.lat)],
    pointAt: (x, y) => ({lat: camera.lat - (y - height / 2) / perLat, lon: camera.lon + (x - width / 2) / perLon}),
    holds: ([x, y]) => x >= 0 && x <= width && y >= 0 && y <= height,
    overlaps: ({south, north, west, east}) => port.x(east) >= 0 && port.x(west) <= width && port.y(south) >= 0 && port.y(north) <= height,
    /** The camera that zooms by a factor, and brings the ground under one pixel to another. */
    moved(from, to, factor) {
      const ground = port.pointAt(...from);
      const km = clamp(camera.km / factor, CLOSEST_KM, FARTHEST_KM);
      const newPerLat = perLat * camera.km / km;
      const lat = ground.lat + (to[1] - height / 2) / newPerLat;
      return allowed({lat, lon: ground.lon - (to[0] - width / 2) / newPerLat / shrinkAt(lat), km});
    },
  };
  return port;
}

const cameraInWords = ({lat, lon, km}) => [lat.toFixed(4), plainLon(lon).toFixed(4), km.toPrecision(4)].map(Number).join(',');

/** Null unless the address has one. */
function cameraInAddress() {
  const numbers = numbersIn('at', 3);
  return numbers && allowed({lat: numbers[0], lon: mapLon(numbers[1]), km: numbers[2]});
}
