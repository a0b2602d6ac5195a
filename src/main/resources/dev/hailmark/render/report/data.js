// What the page was given. Small tables are ready; large ones are unpacked when they are shown.
const DATA = JSON.parse(document.getElementById('data').textContent);
const TABLES = Object.fromEntries(Object.entries(DATA.tables).map(([name, table]) => [
  name, table.values.map(row => Object.fromEntries(table.columns.map((column, i) => [column, row[i]])))]));

/** The rows of a packed table; none if this run has no such table. */
async function unpack(name) {
  const packed = document.querySelectorAll('script[type="application/gzip"]')[DATA.packed.indexOf(name)];
  if (!packed) return [];
  const text = atob(packed.textContent);
  const bytes = new Uint8Array(text.length).map((_, i) => text.charCodeAt(i));
  const columns = Object.entries(
    await new Response(new Response(bytes).body.pipeThrough(new DecompressionStream('gzip'))).json());
  // Copies of one blank row share their layout, which saves most of the time and the memory.
  const blank = Object.fromEntries(columns.map(([column]) => [column, null]));
  const rows = columns[0][1].map(() => ({...blank}));
  for (const [column, values] of columns) rows.forEach((row, i) => row[column] = values[i]);
  return rows;
}

const sum = (rows, column) => rows.reduce((total, row) => total + row[column], 0);
const largest = values => values.reduce((most, value) => Math.max(most, value), -Infinity);
const smallest = values => values.reduce((least, value) => Math.min(least, value), Infinity);
const known = values => values.filter(value => value !== null && value !== undefined);
/** As in hailmark's files, so that sums show no noise in their last digits. */
const sevenDigits = value => Number(value.toPrecision(7));
const distinct = values => [...new Set(values)];
const pick = (row, columns) => Object.fromEntries(columns.filter(column => column in row).map(column => [column, row[column]]));

function groupBy(rows, keyOf) {
  const groups = new Map();
  for (const row of rows) {
    const key = keyOf(row);
    if (!groups.has(key)) groups.set(key, []);
    groups.get(key).push(row);
  }
  return groups;
}

/** A function that does its work on the first call only. */
function once(work) {
  let result;
  return () => result ??= work();
}
