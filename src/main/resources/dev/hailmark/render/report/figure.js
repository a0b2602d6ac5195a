// A chart with its title, legend and caption, the buttons that save it, and its numbers as a table.
const CHART_HEIGHT_PX = 300;

const tooltip = (trigger, lines) => ({
  trigger, confine: true, transitionDuration: 0, formatter: item => element('div', tipLines(lines(item)), {className: 'tip'})});
const namedAxis = (name, more) => ({name, nameLocation: 'middle', nameGap: 28, axisTick: {show: false}, ...more});
const styled = option => ({animation: false, textStyle: {fontFamily: FONT}, ...option});

/** The part of an option that colours [x, y, value] by a scale. */
const heatmap = (points, scale) => ({
  visualMap: {show: false, type: 'piecewise', pieces: scale.colours.map((color, value) => ({value, color}))},
  series: [{type: 'heatmap', progressive: 0,
    data: points.map(([x, y, value]) => [x, y, scale.colours.indexOf(scale.colourOf(Math.min(value, scale.edges.at(-1))))])}],
});

function paintChart(option, pen, width, height) {
  const chart = echarts.init(element('div'), null, {width, height, devicePixelRatio: PICTURE.sharpness});
  chart.setOption(styled(option));
  pen.drawImage(chart.renderToCanvas({pixelRatio: PICTURE.sharpness}), 0, 0, width, height);
  chart.dispose();
}

/** Returns the function that draws {title, option, keys, caption, rows} there. Without rows, only the words show. */
function chartIn(id, height = CHART_HEIGHT_PX) {
  let shown;
  const [title, caption, table] = [element('h3', [], {id: `${id}-title`}), element('figcaption'), element('table')];
  const box = element('div', [], {className: 'chart', role: 'img'});
  const keys = element('div', [], {className: 'keys'});
  const numbers = element('div', table, {className: 'scroll numbers', hidden: true, tabIndex: 0});
  const showNumbers = () => {
    const rows = numbers.hidden ? [] : shown.rows();
    fillTable(table, rows, Object.fromEntries(Object.keys(rows[0] ?? {}).map(column => [column,
      row => typeof row[column] === 'number' && !Number.isInteger(row[column]) ? number(row[column]) : String(row[column] ?? '–')])));
  };
  const toggle = element('button', 'Table', {ariaExpanded: false, onclick() {
    toggle.ariaExpanded = numbers.hidden;
    numbers.hidden = !numbers.hidden;
    showNumbers();
  }});
  const tools = element('div', [...saveButtons(() => shown), toggle], {className: 'controls saving', role: 'group'});
  [box, tools, numbers].forEach(part => part.setAttribute('aria-labelledby', title.id));
  box.style.height = `${height}px`;
  byId(id).append(title, box, keys, caption, tools, numbers);
  const chart = echarts.init(box, null, {devicePixelRatio: Math.max(2, devicePixelRatio)});
  onResize(box, () => {
    chart.resize();
    // Printing waits for no next frame.
    chart.getZr().flush();
  });
  return figure => {
    shown = {...figure, rows: () => figure.rows, height: 1.4 * height, paint: (...canvas) => paintChart(figure.option, ...canvas)};
    title.textContent = figure.title;
    caption.textContent = figure.caption;
    box.hidden = keys.hidden = tools.hidden = figure.rows.length === 0;
    showKeys(keys, figure.keys);
    chart.setOption(styled(figure.option), true);
    showNumbers();
  };
}
