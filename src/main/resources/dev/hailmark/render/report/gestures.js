// Mouse, fingers and keys on the map. A plain wheel and one finger scroll the page, as they do everywhere else.
const ARROWS = {ArrowUp: [1, 0], ArrowDown: [-1, 0], ArrowLeft: [0, -1], ArrowRight: [0, 1]};

/** The map offers move(from, to, factor), point(pixel), step(north, east), zoom(factor) and reset(). */
function listenTo(box, map) {
  const pixelOf = ({clientX, clientY}) => [clientX - box.getBoundingClientRect().left, clientY - box.getBoundingClientRect().top];
  listenToMouse(box, map, pixelOf);
  listenToFingers(box, map, pixelOf);
  box.onfocus = () => box.matches(':focus-visible') && map.step(0, 0);
  box.onkeydown = event => {
    const arrow = ARROWS[event.key];
    const action = arrow ? () => map.step(...arrow.map(cells => cells * (event.shiftKey ? 10 : 1)))
      : {'+': () => map.zoom(2), '=': () => map.zoom(2), '-': () => map.zoom(0.5), 0: map.reset, Escape: () => map.point(null)}[event.key];
    if (action && !event.ctrlKey && !event.metaKey && !event.altKey) {
      event.preventDefault();
      action();
    }
  };
}

function listenToMouse(box, map, pixelOf) {
  let held = null;
  box.onpointerdown = event => {
    if (event.pointerType === 'touch' || event.button !== 0) return;
    held = pixelOf(event);
    box.setPointerCapture(event.pointerId);
  };
  box.onlostpointercapture = () => held = null;
  box.onpointermove = event => {
    if (event.pointerType === 'touch') return;
    if (held) map.move(held, held = pixelOf(event), 1);
    else map.point(pixelOf(event));
  };
  box.onpointerleave = event => event.pointerType === 'touch' || map.point(null);
  box.onclick = event => map.point(pixelOf(event));
  box.ondblclick = event => map.move(pixelOf(event), pixelOf(event), event.shiftKey ? 0.5 : 2);
  box.addEventListener('wheel', event => {
    if (!event.ctrlKey && !event.metaKey) return;
    event.preventDefault();
    map.move(pixelOf(event), pixelOf(event), Math.exp(-clamp(event.deltaY, -30, 30) / 80));
  }, {passive: false});
}

function listenToFingers(box, map, pixelOf) {
  let before = null;
  const follow = event => {
    const [a, b] = [...event.targetTouches].map(pixelOf);
    const now = b && {middle: [(a[0] + b[0]) / 2, (a[1] + b[1]) / 2], spread: Math.hypot(a[0] - b[0], a[1] - b[1]) || 1};
    if (now && event.cancelable) event.preventDefault();
    if (now && before && event.type === 'touchmove') map.move(before.middle, now.middle, now.spread / before.spread);
    before = now;
  };
  for (const type of ['touchstart', 'touchmove', 'touchend', 'touchcancel']) box.addEventListener(type, follow, {passive: false});
}
