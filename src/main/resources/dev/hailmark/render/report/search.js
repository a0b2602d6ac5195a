// Finds a town, region or radar by its name, or a point by its coordinates.
const MOST_SUGGESTIONS = 8;
const FOUND_KM = 150;
const FARTHEST_TOWN_KM = 150;
const COMPASS = ['N', 'NE', 'E', 'SE', 'S', 'SW', 'W', 'NW'];

const folded = name => name.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase().replace(/[\s,]+/g, ' ').trim();

/** The user's own names come first. */
const namedPlaces = once(async () => [
  ...(await allRegions()).map(region => ({point: region, region, names: [region.fullName, region.label, region.id]})),
  ...TABLES.sites.map(site => ({point: site, names: [site.site]})),
  ...TABLES.towns.map(town => ({point: town, names: [`${town.name}, ${town.province}`, town.name]})),
].map(({point, region, names}) => ({lat: point.lat, lon: point.lon, region, name: names[0], keys: names.map(folded)})));

/** Such as -97.4, 97,4 W or 97°24′30″W. Null if it is none. */
function angleIn(text) {
  const parts = text.trim().match(
    /^([NSEW]?)\s*([-+]?)(\d+(?:[.,]\d+)?)(?:\s*°(?:\s*(\d+(?:\.\d+)?)\s*['′’](?:\s*(\d+(?:\.\d+)?)\s*["″”])?)?)?\s*([NSEW]?)$/);
  if (!parts) return null;
  const [, before, sign, degrees, minutes = 0, seconds = 0, after] = parts;
  const side = before + after;
  if (side.length > 1 || (side && sign) || minutes >= 60 || seconds >= 60) return null;
  const size = Number(degrees.replace(',', '.')) + minutes / 60 + seconds / 3600;
  return {degrees: sign === '-' || /[SW]/.test(side) ? -size : size, isLat: /[NS]/.test(side), isLon: /[EW]/.test(side)};
}

/** Latitude first, unless letters say otherwise. Null unless the text can be read in exactly one way. */
function coordinatesIn(written) {
  const text = written.toUpperCase().replace(/[−–]/g, '-').replaceAll('º', '°').replace(/[()]/g, '').trim();
  const readings = [...text.matchAll(/\s*[,;/]\s*|\s+|(?<=[NSEW])(?=\d)/g)].flatMap(gap => {
    const angles = [text.slice(0, gap.index), text.slice(gap.index + gap[0].length)].map(angleIn);
    if (angles.includes(null)) return [];
    const [lat, lon] = angles[0].isLon || angles[1].isLat ? angles.reverse() : angles;
    const fits = !lat.isLon && !lon.isLat && Math.abs(lat.degrees) <= 90 && lon.degrees >= -180 && lon.degrees <= 360;
    return fits ? [{lat: lat.degrees, lon: plainLon(lon.degrees)}] : [];
  });
  return readings.length === 1 ? {...readings[0], name: place(readings[0].lat, readings[0].lon)} : null;
}

/** Those with exactly that name, and then those whose name begins so. */
async function placesNamed(text) {
  const [places, key] = [await namedPlaces(), folded(text)];
  return key === '' ? [] : distinct([
    ...places.filter(each => each.keys.includes(key)), ...places.filter(each => each.keys.some(own => own.startsWith(key)))]);
}

const lookUp = async text => coordinatesIn(text) ?? (await placesNamed(text))[0] ?? null;

/** Such as "12 km NE of Norman"; null if no town is near. */
function bearings(point) {
  const town = TABLES.towns.reduce((nearest, each) => kmBetween(point, each) < kmBetween(point, nearest) ? each : nearest, TABLES.towns[0]);
  if (!town || kmBetween(point, town) > FARTHEST_TOWN_KM) return null;
  const km = Math.round(kmBetween(point, town));
  const turns = Math.atan2(plainLon(point.lon - town.lon) * shrinkAt(town.lat), point.lat - town.lat) / (2 * Math.PI);
  return km < 2 ? `at ${town.name}` : `${km} km ${COMPASS[Math.round(8 * turns + 8) % 8]} of ${town.name}`;
}

function showSearch() {
  const input = byId('find');
  input.oninput = async () => {
    if (input.value === '') change({find: null});
    const places = await placesNamed(input.value);
    byId('suggestions').replaceChildren(...places.slice(0, MOST_SUGGESTIONS).map(each => choice('', each.name)));
  };
  byId('search').onsubmit = event => {
    event.preventDefault();
    inTurn(async () => {
      const text = input.value.trim();
      const found = await lookUp(text);
      const around = found?.region?.rings.length > 0 && cameraOn(boundsOf(found.region.rings.flatMap(ring => ring.points)), 0.1, 1, 1);
      const camera = around || (found && {...found, km: Math.min(FOUND_KM, mapViewport().camera.km)});
      change({find: text || null, ...found && {at: cameraInWords(camera)}});
      if (found) byId('map-frame').scrollIntoView({block: 'nearest'});
    });
  };
  return watch(['find'], async () => {
    const text = input.value = view.get('find') ?? '';
    const found = await lookUp(text);
    byId('not-found').textContent = found || text === '' ? '' : `“${text}” is not on this map, which knows the towns of 15,000 people `
      + 'or more around the radars. For any other place, give its latitude and longitude, such as 35.2, -97.4.';
    markOnMap(found);
  });
}
