// Legends, for the page and for saved pictures. A key is {heading}, {colour, label}, {colour, symbol, label} or {scale}.
function keyElement({heading, scale, colour, symbol, label}) {
  if (heading) return element('strong', heading);
  if (scale) return rampElement(scale);
  const mark = element(symbol ? 'b' : 'i', symbol ?? []);
  mark.style[symbol ? 'color' : 'backgroundColor'] = colour;
  return element('span', [mark, label], {className: 'swatch'});
}

function rampElement({edges, colours}) {
  const edge = i => element('b', number(edges[i]));
  const blocks = colours.map((colour, i) => {
    const block = element('span', i === colours.length - 1 ? [edge(i), edge(i + 1)] : edge(i));
    block.style.color = colour;
    return block;
  });
  const ramp = element('div', blocks, {className: 'ramp'});
  ramp.style.maxWidth = `${blocks.length * 70}px`;
  return ramp;
}

const showKeys = (box, keys) => box.replaceChildren(...keys.filter(Boolean).map(keyElement));

const RAMP_BLOCK_PX = 52;

/** In rows no wider than the width. Returns their height. */
function paintKeys(pen, keys, width) {
  let [x, y, rowHeight] = [0, 0, 0];
  for (const key of keys.filter(Boolean)) {
    pen.font = `${key.heading ? 'bold ' : ''}13px ${FONT}`;
    const keyWidth = key.scale ? key.scale.colours.length * RAMP_BLOCK_PX + 28
      : pen.measureText(key.heading ?? key.label).width + (key.heading ? 0 : 19);
    if (x > 0 && x + keyWidth > width) [x, y, rowHeight] = [0, y + rowHeight, 0];
    paintKey(pen, key, x, y);
    x += keyWidth + 16;
    rowHeight = Math.max(rowHeight, key.scale ? 38 : 22);
  }
  return y + rowHeight;
}

function paintKey(pen, {heading, scale, colour, symbol, label}, x, y) {
  const write = (text, left, baseline, fillStyle, textAlign) => Object.assign(pen, {fillStyle, textAlign}).fillText(text, left, baseline);
  if (scale) {
    const left = i => x + 14 + i * RAMP_BLOCK_PX;
    scale.colours.forEach((fillStyle, i) => Object.assign(pen, {fillStyle}).fillRect(left(i), y, RAMP_BLOCK_PX, 14));
    scale.edges.forEach((edge, i) => write(number(edge), left(i), y + 29, INK, 'center'));
    return;
  }
  if (symbol) {
    write(symbol, x + 7, y + 12, colour, 'center');
  } else if (colour) {
    Object.assign(pen, {fillStyle: colour, strokeStyle: '#0005', lineWidth: 1}).fillRect(x, y, 14, 14);
    pen.strokeRect(x, y, 14, 14);
  }
  write(heading ?? label, x + (heading ? 0 : 19), y + 12, INK, 'left');
}
