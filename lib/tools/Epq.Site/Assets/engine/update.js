// Update runs the stale cells and no others.

/** @param {Cell} cell */
function isInView({ box }) {
  const { top, bottom, height } = box.getBoundingClientRect();
  return height > 0 && top < innerHeight && bottom > 0;
}

/**
 * The cells in view come first. The rest follow, unless the reader has stopped that run.
 * @param {LivePage} page
 */
async function updateStale(page) {
  page.endTyping();
  const stale = page.cells.filter((cell) => cell.isStale);
  const first = stale.filter((cell) => cell.box.matches('.stale') && isInView(cell));
  const rest = stale.filter((cell) => !first.includes(cell));
  const groups = [first, rest].filter((cells) => cells.length > 0);
  await Promise.all(groups.map((cells) => page.run(undefined, { cells })));
}
