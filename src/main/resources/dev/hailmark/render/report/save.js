// Saves a figure as a picture, and its numbers as CSV.
// A figure is {title, keys, caption, rows(), height, paint(pen, width, height)}, and perhaps a credit.
const PICTURE = {width: 1000, margin: 24, sharpness: 3};

function download(title, extension, blob) {
  const words = `${DATA.simulated ? 'simulated ' : ''}${title}`.toLowerCase().match(/[\p{L}\p{N}]+/gu);
  const link = element('a', [], {href: URL.createObjectURL(blob), download: `${words.join('-').slice(0, 100)}.${extension}`});
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

/** As in hailmark's own files, text that a spreadsheet would run as a formula gets an apostrophe. */
function csvField(value) {
  if (typeof value !== 'string' || /^[-+]?\d+(\.\d+)?$/.test(value)) return String(value ?? '');
  const text = /^([\t\r]|\s*[=+\-@])/.test(value) ? `'${value}` : value;
  return /[",;\t\r\n]|^\s|\s$/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

function saveCsv(title, rows) {
  const marked = DATA.simulated ? rows.map(row => ({...row, simulated: true})) : rows;
  const columns = Object.keys(marked[0] ?? {});
  const lines = [columns, ...marked.map(row => columns.map(column => row[column]))];
  download(title, 'csv', new Blob(lines.map(fields => `${fields.map(csvField).join(',')}\n`), {type: 'text/csv'}));
}

/** Breaks lines between words, and squeezes a word that is too long for one. Returns the height. */
function paintText(pen, text, width, {size, weight = '', colour = SOFT_INK}) {
  Object.assign(pen, {font: `${weight} ${size}px ${FONT}`, fillStyle: colour, textAlign: 'left'});
  const lines = [];
  for (const word of text.split(/\s+/)) {
    if (lines.length > 0 && pen.measureText(`${lines.at(-1)} ${word}`).width <= width) lines.push(`${lines.pop()} ${word}`);
    else lines.push(word);
  }
  lines.forEach((line, i) => pen.fillText(line, 0, size * (1 + 1.4 * i), width));
  return 1.4 * size * lines.length;
}

function paintSimulated(pen, width) {
  Object.assign(pen, {fillStyle: '#ffd75e'}).fillRect(0, 0, width, 28);
  Object.assign(pen, {font: `bold 13px ${FONT}`, fillStyle: '#3d2c00', textAlign: 'center'}).fillText(DATA.caveats[0], width / 2, 19, width - 20);
  return 28;
}

/** The same size on every screen. */
function picture(figure) {
  const {width, margin, sharpness} = PICTURE;
  const parts = [
    DATA.simulated && (pen => paintSimulated(pen, width)),
    pen => paintText(pen, figure.title, width, {size: 20, weight: 'bold', colour: INK}),
    pen => paintText(pen, `From the record of ${scope()}`, width, {size: 13}),
    pen => {
      figure.paint(pen, width, figure.height);
      return figure.height;
    },
    pen => paintKeys(pen, figure.keys, width),
    pen => paintText(pen, sentences(figure.caption, 'Made by hailmark.', figure.credit), width, {size: 12}),
  ].filter(Boolean);
  const paintAll = pen => parts.reduce((top, part) => {
    pen.save();
    pen.translate(margin, top);
    const height = Math.ceil(part(pen));
    pen.restore();
    return top + height + 8;
  }, margin) + margin / 2;
  // The first pass only measures.
  const canvas = element('canvas');
  const pen = canvas.getContext('2d');
  Object.assign(canvas, {height: paintAll(pen) * sharpness, width: (width + 2 * margin) * sharpness});
  Object.assign(pen, {fillStyle: '#fff'}).fillRect(0, 0, canvas.width, canvas.height);
  pen.scale(sharpness, sharpness);
  paintAll(pen);
  return canvas;
}

/** They save whichever figure is shown when they are pressed. */
function saveButtons(shown) {
  const savePicture = figure => picture(figure).toBlob(blob => download(figure.title, 'png', blob));
  return [
    element('button', 'Save picture', {onclick: () => savePicture(shown())}),
    element('button', 'Save CSV', {onclick: () => saveCsv(shown().title, shown().rows())}),
  ];
}
