// Numbers as words, and words as elements. Data only ever becomes text nodes.
const MONTH_NAMES = ['January', 'February', 'March', 'April', 'May', 'June', 'July', 'August', 'September', 'October', 'November', 'December'];
const MONTHS = MONTH_NAMES.map(name => name.slice(0, 3));
const INK = '#1c2530';
const SOFT_INK = '#5a6675';
const FONT = getComputedStyle(document.body).fontFamily;

const byId = id => document.getElementById(id);
const minuteOf = time => time.slice(0, 16).replace('T', ' ');
const counted = (count, noun) => `${number(count)} ${noun}${count === 1 ? '' : 's'}`;
const shortName = name => [...name].length > 22 ? [...name].slice(0, 21).join('') + '…' : name;
const sentences = (...parts) => parts.filter(Boolean).join(' ');

function element(tag, children = [], properties = {}) {
  const node = Object.assign(document.createElement(tag), properties);
  for (const child of [children].flat()) node.append(child);
  return node;
}

const WHOLE = new Intl.NumberFormat('en-US', {maximumFractionDigits: 0});
const THREE_DIGITS = new Intl.NumberFormat('en-US', {maximumSignificantDigits: 3});

/** Three significant digits, but whole numbers in full. */
function number(value) {
  if (value === null || value === undefined) return '–';
  return (Math.abs(value) >= 100 ? WHOLE : THREE_DIGITS).format(value);
}

const interval = (row, column) => `95% interval ${number(row[`${column}_low`])} to ${number(row[`${column}_high`])}`;

function duration(hours) {
  if (hours < 2) return `${number(hours * 60)} min`;
  return hours < 72 ? `${number(hours)} h` : `${number(hours / 24)} days`;
}

function place(lat, lon) {
  const degrees = value => Math.abs(value).toFixed(3).replace(/0$/, '');
  return `${degrees(lat)}° ${lat < 0 ? 'S' : 'N'}, ${degrees(lon)}° ${lon < 0 ? 'W' : 'E'}`;
}

const tipLines = lines => lines.filter(Boolean).map(line => element('div', line));
const choice = (label, value) => element('option', label, {value});
const definition = ([term, value]) => element('div', [element('dt', term), element('dd', value)]);
const fileLink = name => element('a', name, {href: name.split('/').map(encodeURIComponent).join('/')});

/** A text in which each name of a file beside the report is a link. */
const linked = text => text.split(/(\w+\.(?:csv|geojson|nc))\b/).map(part => DATA.files.includes(part) ? fileLink(part) : part);

const tableRow = (tag, cells) => element('tr', cells.map(cell => element(tag, cell)));

/** The columns map each heading to the function that gives its cell. */
function fillTable(table, rows, columns) {
  table.hidden = rows.length === 0;
  table.replaceChildren(
    element('thead', tableRow('th', Object.keys(columns))),
    element('tbody', rows.map(row => tableRow('td', Object.values(columns).map(cell => cell(row))))));
}

/** Also just before printing, which an observer is not told of. */
function onResize(box, redraw) {
  new ResizeObserver(redraw).observe(box);
  matchMedia('print').addEventListener('change', redraw);
}
