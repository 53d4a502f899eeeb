// Whatever changes data says so here, and the screen is drawn once for any number of changes.

const LEAST_GAP_MS = 100;

let draw = () => { };
let isDue = false;
let lastDrawn = -Infinity;

export function onChange(listener) {
  draw = listener;
}

export function changed() {
  if (isDue) return;
  isDue = true;
  setTimeout(() => requestAnimationFrame(now => {
    [isDue, lastDrawn] = [false, now];
    draw();
  }), lastDrawn + LEAST_GAP_MS - performance.now());
}
