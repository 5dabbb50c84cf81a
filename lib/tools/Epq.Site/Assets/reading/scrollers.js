// Marks the formulas and tables that are wider than the page, so that a reader sees that they scroll, and can scroll
// them with the keyboard.

function isNarrow() {
  return matchMedia('(max-width: 700px)').matches;
}

/** @param {ParentNode} within */
function markScrollers(within) {
  const candidates = within.querySelectorAll('.math, .scroll, .output, main > table, .guide > table, main > pre');
  // All are measured before any is changed, so that the browser lays the page out only once.
  const measured = [...candidates].map((box) => ({ box, isTooWide: box.scrollWidth > box.clientWidth + 2 }));
  for (const { box, isTooWide } of measured) {
    if (isTooWide && !box.querySelector('.epq-chart')) {
      box.classList.add('scrolls');
      box.setAttribute('tabindex', '0');
    } else if (box.classList.contains('scrolls')) {
      box.classList.remove('scrolls');
      box.removeAttribute('tabindex');
    }
  }
}

/** The page's height changes with its width, and whenever a fold is opened or a cell shows something new. */
function watchScrollers() {
  let timer = 0;
  const observer = new ResizeObserver(() => {
    clearTimeout(timer);
    timer = setTimeout(() => markScrollers(document), 250);
  });
  observer.observe(document.body);
}
