// Prints one section of a page by itself, such as a lesson.

/**
 * @param {Element} heading
 * @returns {Element[]} The heading and all that follows it, up to the next of its level.
 */
function sectionUnder(heading) {
  const section = [heading];
  for (let next = heading.nextElementSibling; next && !next.matches('h1, h2'); next = next.nextElementSibling) {
    section.push(next);
  }
  return section;
}

/**
 * Paper has no stale marks, so any stale cell of the section is run first.
 * @param {Element} heading
 * @param {LivePage} page
 */
async function printSection(heading, page) {
  const section = sectionUnder(heading);
  const cells = page.cells.filter((cell) => section.some((block) => block.contains(cell.box)));
  /** @param {Cell} cell */
  const isStale = (cell) => cell.box.matches('.stale:not(.solution:not([open]) *)');
  for (const cell of cells) {
    if (isStale(cell)) {
      await page.run(cell);
    }
    if (isStale(cell)) {
      page.say('The section was not printed, because one of its cells could not be brought up to date.');
      return;
    }
  }

  const others = [...page.main.children].filter((block) => !section.includes(block) && !block.matches('h1'));
  /** @param {boolean} isOff */
  const leaveOut = (isOff) => {
    for (const block of others) {
      block.classList.toggle('off-paper', isOff);
    }
  };
  leaveOut(true);
  addEventListener('afterprint', () => leaveOut(false), { once: true });
  print();
}

/** @param {LivePage} page */
function offerPrinting(page) {
  for (const heading of page.main.querySelectorAll(':scope > h2')) {
    const printer = button('Print this section', () => printSection(heading, page));
    printer.setAttribute('aria-describedby', heading.id);
    heading.after(element('div', { className: 'print-section' }, printer));
  }
}
