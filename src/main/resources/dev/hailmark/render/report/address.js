// The view lives in the address. Controls only change it; they and the figures then follow it.
let view = new URLSearchParams(location.hash.slice(1));
const watchers = [];
let work = Promise.resolve();

/** Steps run one after the other, so a slow one cannot draw over a later one. A failure stops no other. */
function inTurn(...steps) {
  for (const step of steps) work = work.then(step).catch(reportError);
}

function follow() {
  inTurn(...watchers.map(watcher => () => {
    const state = JSON.stringify(watcher.names.map(name => view.get(name)));
    if (state === watcher.shown) return null;
    watcher.shown = state;
    return watcher.show();
  }));
}

/** Shows something now, and again whenever one of these parts of the view changes. */
function watch(names, show) {
  watchers.push({names, show, shown: JSON.stringify(names.map(name => view.get(name)))});
  return show();
}

/** A null removes its part. */
function change(parts) {
  for (const [name, value] of Object.entries(parts)) {
    if (value === null) view.delete(name); else view.set(name, value);
  }
  history.replaceState(null, '', `#${String(view).replaceAll('%2C', ',')}`);
  follow();
}

/** A change that the browser's Back undoes. */
function visit(parts) {
  history.pushState(null, '', location.href);
  change(parts);
}

/** Ties a list of choices to a part of the view. A value that it lacks counts as the usual one. */
function bindSelect(id, name, choices, usual = choices[0][1]) {
  const select = byId(id);
  select.replaceChildren(...choices.map(([label, value]) => choice(label, value)));
  select.onchange = () => change({[name]: select.value});
  watch([name], () => select.value = choices.some(([, value]) => String(value) === view.get(name)) ? view.get(name) : usual);
  return select;
}

function bindCheckbox(id) {
  const box = byId(id);
  box.onchange = () => change({[id]: box.checked === box.defaultChecked ? null : box.checked ? 'on' : 'off'});
  watch([id], () => box.checked = view.has(id) ? view.get(id) === 'on' : box.defaultChecked);
  return box;
}

/** The numbers of a part such as "35.2,-97.4,80"; null unless it has so many. */
function numbersIn(name, count) {
  const numbers = (view.get(name) ?? '').split(',').map(parseFloat);
  return numbers.length === count && numbers.every(Number.isFinite) ? numbers : null;
}

addEventListener('popstate', () => {
  view = new URLSearchParams(location.hash.slice(1));
  follow();
});
