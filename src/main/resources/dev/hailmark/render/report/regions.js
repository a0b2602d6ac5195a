// The user's --regions: their outlines, and what is known of each.
const REGION_COLOUR = LABEL_STYLES.region.colour;

const allRegions = once(async () => {
  const corners = groupBy(await unpack('region_corners'), corner => corner.region);
  return (await unpack('regions')).map((row, i) => {
    const rings = [...groupBy(corners.get(i) ?? [], corner => corner.ring).values()].map(outline);
    const name = Object.entries(row).find(([column]) => column.toLowerCase() === 'name')?.[1];
    return {...row, rings, label: name ?? row.id, fullName: name && name !== row.id ? `${name} (${row.id})` : row.id,
      widthDeg: rings.length === 0 ? 0 : largest(rings.map(ring => ring.east - ring.west))};
  });
});

/** A region too small to keep its outline is a dot. */
function paintRegions(pen, port, regions) {
  Object.assign(pen, {strokeStyle: REGION_COLOUR, fillStyle: REGION_COLOUR, lineWidth: regions.length > 50 ? 0.6 : 1.3, lineJoin: 'round'});
  for (const region of regions) {
    if (region.widthDeg * port.perLon < 2) {
      pen.fillRect(...port.pixelOf(region).map(pixel => pixel - 1), 2, 2);
    }
    for (const ring of region.rings.filter(port.overlaps)) {
      trace(pen, port, ring.points);
      pen.stroke();
    }
  }
}

/** By the edges that a line due east crosses, so a hole is outside. */
function contains(region, {lat, lon}) {
  const x = mapLon(lon);
  let crossings = 0;
  for (const {points} of region.rings.filter(ring => ring.south <= lat && lat <= ring.north && ring.west <= x && x <= ring.east)) {
    for (let i = 1; i < points.length; i++) {
      const [a, b] = [points[i - 1], points[i]];
      if ((a.lat > lat) !== (b.lat > lat) && x < a.lon + (lat - a.lat) / (b.lat - a.lat) * (b.lon - a.lon)) crossings++;
    }
  }
  return crossings % 2 === 1;
}

function regionLine(region) {
  const figures = region.hail_days === null ? 'never observed'
    : `${counted(region.hail_days, 'hail day')} anywhere in it over the whole record`
      + (region.hail_days_per_year === null ? '' : `, ${number(region.hail_days_per_year)} a year (${interval(region, 'hail_days_per_year')})`);
  return `Region ${region.fullName}: ${figures}`;
}
