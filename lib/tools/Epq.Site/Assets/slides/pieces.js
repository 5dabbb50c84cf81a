// Divides a block that is too tall for a slide between its outputs, its rows or its items.

/**
 * @typedef {object} Piece As much of a block as goes on one slide.
 * @property {HTMLElement} block
 * @property {Element[]} parts What it shows of the block. The block itself, if it is whole.
 * @property {number} height
 * @property {number} ordinal Its place among the block's pieces, from 0.
 */

/** What stands above every piece of the thing that it belongs to. */
const REPEATED = 'thead, caption, summary, .controls, .epq-table > p:first-child';

const DIVISIBLE = '.cell, .outputs, .output, .output > div, .epq-table, .scroll, table, tbody, ul, ol, details[open]';

/** @param {Element} part */
function heightOfPart(part) {
  return part.getBoundingClientRect().height;
}

/**
 * @param {Element} part
 * @param {number} room
 * @returns {Element[]} The smallest parts into which it has to be divided.
 */
function partsOf(part, room) {
  const isInTable = part.matches('.epq-table *, tbody, .scroll > table');
  const mustDivide = part.matches(DIVISIBLE) && !part.matches('.epq-chart') && (isInTable || heightOfPart(part) > room);
  const children = [...part.children].filter((child) => !child.matches(REPEATED) && heightOfPart(child) > 0);
  const hasLooseText = [...part.childNodes].some((node) => node instanceof Text && node.data.trim() !== '');
  const isSideBySide = children.length > 1 && topOf(children[0]) === topOf(children[1]);
  return mustDivide && children.length > 0 && !hasLooseText && !isSideBySide
    ? children.flatMap((child) => partsOf(child, room))
    : [part];
}

/** @param {Element} part */
function topOf(part) {
  return part.getBoundingClientRect().top;
}

/**
 * @param {HTMLElement} block
 * @param {Element[]} parts
 * @returns {number} Their height, with the headings that are repeated above them.
 */
function heightWithHeadings(block, parts) {
  const [first] = parts;
  const headings = [...block.querySelectorAll(REPEATED)].filter(
    (heading) => heading.parentElement?.contains(first) && !first.contains(heading),
  );
  const own = parts[parts.length - 1].getBoundingClientRect().bottom - topOf(first);
  return headings.reduce((sum, heading) => sum + heightOfPart(heading) + 8, own + 16);
}

/**
 * @param {HTMLElement} block
 * @param {number} room The height of a slide.
 * @param {number} lead The height of the words that lead up to the block, which share its first slide.
 * @returns {Piece[]}
 */
function piecesOf(block, room, lead) {
  const style = getComputedStyle(block);
  const height = heightOfPart(block) + Math.max(parseFloat(style.marginTop), parseFloat(style.marginBottom));
  const parts = height + lead > room / SLIGHT_SHRINKING ? partsOf(block, room - lead) : [block];
  if (parts.length < 2) {
    return [{ block, parts: [block], height, ordinal: 0 }];
  }

  /** @param {number} most */
  const fill = (most) => {
    /** @type {Element[][]} */
    const groups = [[]];
    for (const part of parts) {
      const group = groups[groups.length - 1];
      const taken = (groups.length === 1 ? lead : 0) + heightWithHeadings(block, [...group, part]);
      const isNote = part.matches('.epq-table > p');
      if (taken > most && !isNote && group.some((each) => !each.matches('.editor, .fold'))) {
        groups.push([part]);
      } else {
        group.push(part);
      }
    }
    return groups;
  };

  // The pieces are made as even as their number allows, so that the last is not a single row.
  let most = room;
  const count = fill(most).length;
  while (most > room / 2 && fill(most - 20).length === count) {
    most -= 20;
  }
  return fill(most).map((group, ordinal) => ({
    block,
    parts: group,
    height: heightWithHeadings(block, group),
    ordinal,
  }));
}

/**
 * Hides all of a block that is not in these parts, or repeated above them.
 * @param {Element} whole
 * @param {Element[]} parts
 */
function hideAllBut(whole, parts) {
  if (parts.includes(whole)) {
    return;
  }
  if (!parts.some((part) => whole.contains(part))) {
    whole.classList.toggle('off-slide', !whole.matches(REPEATED));
    return;
  }
  for (const [index, child] of [...whole.children].entries()) {
    if (whole instanceof HTMLOListElement && child instanceof HTMLLIElement) {
      child.value = whole.start + index;
    }
    hideAllBut(child, parts);
  }
}

/**
 * Makes each table and formula as narrow as the slide.
 * @param {HTMLElement} main
 * @param {boolean} isWanted Otherwise they get their own size back.
 */
function fitWidths(main, isWanted) {
  const wide = [...main.querySelectorAll('table, .katex-display > .katex')].filter(
    (each) => each instanceof HTMLElement,
  );
  for (const each of wide) {
    each.style.zoom = '';
  }
  const scales = wide.map((each) => {
    const holder = each.parentElement?.closest('.scroll, .output, .katex-display, main') ?? main;
    return isWanted && holder.clientWidth > 0 ? holder.clientWidth / Math.max(each.scrollWidth, holder.clientWidth) : 1;
  });
  for (const [index, each] of wide.entries()) {
    each.style.zoom = scales[index] < 1 ? String(0.98 * scales[index]) : '';
  }
}
