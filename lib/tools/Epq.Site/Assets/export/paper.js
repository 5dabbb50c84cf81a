// Readies an exported page for printing: sets its maths, and shrinks whatever is too wide for the paper.

/** @param {Element} block */
function shrinkToFit(block) {
  const overflow = block.scrollWidth / block.clientWidth;
  if (block instanceof HTMLElement && overflow > 1) {
    block.style.zoom = String(0.98 / overflow);
  }
}

setMaths(document);
addEventListener('load', async () => {
  await document.fonts.ready;
  document.querySelectorAll('.scroll, .math.display, main > table').forEach(shrinkToFit);
});
