// The names on the map: radars, regions and towns, as many as have room. None stays near the cursor.
const CLEAR_OF_CURSOR_PX = 26;
const PIXELS_PER_TOWN = 20_000;
const LABEL_STYLES = {
  radar: {symbol: '▲', colour: INK, weight: 'bold', size: 12, spacing: 0},
  region: {colour: '#1f5f99', weight: 'italic', spacing: 6},
  town: {symbol: '•', colour: '#39424e', spacing: 24},
};

const labelFont = ({weight = '', size = 11}) => `${weight} ${size}px ${FONT}`;

/** With a pale edge, so that it reads on any colour. The y is that of its middle. */
function paintLabel(pen, text, x, y, style) {
  Object.assign(pen, {font: labelFont(style), textBaseline: 'middle', textAlign: style.align ?? 'left',
    lineJoin: 'round', lineWidth: 2.5, strokeStyle: '#ffffffc0', fillStyle: style.colour});
  pen.strokeText(text, x, y);
  pen.fillText(text, x, y);
}

const within = (a, b, gap) => a.left < b.right + gap && b.left < a.right + gap && Math.abs(a.y - b.y) < 14 + gap;

/** The edges hold the degrees, the scale bar and the buttons. */
const isClearOfEdges = ({left, right, y}, {width, height}) => left > 52 && right < width && y < height - 44 && y > (right > width - 160 ? 54 : 8);

/** Radars come first, then regions that are wide enough, then towns from the largest down. */
function placeLabels(pen, port, regions) {
  const placed = [];
  const tryToPlace = (point, name, style, mostWidth = Infinity) => {
    const [x, y] = port.pixelOf(point);
    if (!port.holds([x, y])) return;
    const text = shortName(name);
    const width = Object.assign(pen, {font: labelFont(style)}).measureText(text).width;
    const textLeft = style.symbol ? x + (style.size ?? 8) / 2 + 2 : x - width / 2;
    const label = {text, style, x, y, textLeft, left: Math.min(x - 5, textLeft), right: textLeft + width};
    const fits = style === LABEL_STYLES.radar || isClearOfEdges(label, port);
    if (width <= mostWidth && fits && !placed.some(other => within(label, other, other.style === style ? style.spacing : 2))) {
      placed.push(label);
    }
  };
  TABLES.sites.forEach(site => tryToPlace(site, site.site, LABEL_STYLES.radar));
  regions.filter(region => region.widthDeg * port.perLon > 30)
    .forEach(region => tryToPlace(region, region.label, LABEL_STYLES.region, region.widthDeg * port.perLon));
  const most = placed.length + port.width * port.height / PIXELS_PER_TOWN;
  TABLES.towns.forEach(town => placed.length < most && tryToPlace(town, town.name, LABEL_STYLES.town));
  return placed;
}

function paintLabels(pen, port, labels, cursor) {
  const pixel = cursor && port.pixelOf(cursor);
  const isClear = box => !pixel || !within(box, {left: pixel[0], right: pixel[0], y: pixel[1]}, CLEAR_OF_CURSOR_PX);
  for (const label of labels.filter(isClear)) {
    if (label.style === LABEL_STYLES.town) paintLabel(pen, label.style.symbol, label.x, label.y, {...label.style, align: 'center'});
    paintLabel(pen, label.text, label.textLeft, label.y, label.style);
  }
  for (const [x, y] of TABLES.sites.map(port.pixelOf).filter(([x, y]) => isClear({left: x, right: x, y}))) {
    paintLabel(pen, LABEL_STYLES.radar.symbol, x, y, {...LABEL_STYLES.radar, align: 'center'});
  }
}
