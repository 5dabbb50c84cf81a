// Divides a page into slides, from a description of its blocks. It knows nothing of the page itself.

/**
 * @typedef {object} Block A heading, a paragraph, a formula, a table or a cell.
 * @property {'heading' | 'step' | 'text' | 'formula' | 'result' | 'code'} kind A step is a paragraph that opens in bold.
 * @property {number} height
 * @property {string} [slideType] Jupyter's, on the first block of a notebook's cell.
 * @property {boolean} [isContinued] Whether it is a later piece of a block that is too tall for one slide.
 */

/** A slide is shrunk by this much before a table is divided. */
const SLIGHT_SHRINKING = 0.9;

/** A slide is shrunk by this much before a result is parted from the words that lead up to it. */
const MUCH_SHRINKING = 0.65;

/**
 * Follows Jupyter's slide types. A fragment is shown together with what came before it on its slide.
 * @param {Block[]} blocks
 * @returns {number[][]} The blocks of each slide.
 */
function slidesByMetadata(blocks) {
  /** @type {number[][]} */
  const slides = [[]];
  let isLeftOut = false;
  for (const [index, { slideType, isContinued }] of blocks.entries()) {
    isLeftOut = slideType === undefined ? isLeftOut : ['skip', 'notes'].includes(slideType);
    if (slideType === 'slide' || slideType === 'subslide' || isContinued) {
      slides.push([]);
    } else if (slideType === 'fragment') {
      slides.push([...slides[slides.length - 1]]);
    }
    if (!isLeftOut) {
      slides[slides.length - 1].push(index);
    }
  }
  return slides.filter((slide) => slide.length > 0);
}

/**
 * The runs of blocks that are read together: a heading with what follows it, and a formula or a cell with the words
 * that lead up to it.
 * @param {Block[]} blocks
 * @param {number} room
 * @returns {number[][]}
 */
function passagesOf(blocks, room) {
  /** @type {number[][]} */
  const passages = [];
  for (const [index, { kind, height, isContinued }] of blocks.entries()) {
    const before = blocks[index - 1]?.kind;
    const passage = passages[passages.length - 1];
    const isLedUpTo = ['formula', 'result', 'code'].includes(kind) && ['text', 'step', 'code'].includes(before);
    const most = room / MUCH_SHRINKING;
    if (before === 'heading' || (isLedUpTo && !isContinued && heightOf(passage, blocks) + height <= most)) {
      passage.push(index);
    } else {
      passages.push([index]);
    }
  }
  return passages;
}

/**
 * @param {number[]} indices
 * @param {Block[]} blocks
 */
function heightOf(indices, blocks) {
  return indices.reduce((sum, index) => sum + blocks[index].height, 0);
}

/**
 * @param {number} first
 * @param {Block[]} blocks
 * @returns {number[]} The blocks from that one up to the next step or heading.
 */
function stepFrom(first, blocks) {
  const next = blocks.findIndex(({ kind }, index) => index > first && ['heading', 'step'].includes(kind));
  return [...blocks.keys()].slice(first, next < 0 ? undefined : next);
}

/**
 * Begins a slide at each heading, at each step that would not fit whole, and wherever the slide is full or would have a
 * second result.
 * @param {Block[]} blocks
 * @param {number} room The height of a slide.
 * @returns {number[][]} The blocks of each slide.
 */
function slidesByHeadings(blocks, room) {
  /** @type {number[][]} */
  const slides = [];
  /** @param {number[]} indices */
  const hasResult = (indices) => indices.some((index) => blocks[index].kind === 'result');
  for (const passage of passagesOf(blocks, room)) {
    const slide = slides[slides.length - 1] ?? [];
    const { kind, isContinued } = blocks[passage[0]];
    const together = kind === 'step' ? stepFrom(passage[0], blocks) : passage;
    const isOpening = slide.length === 0 || kind === 'heading' || isContinued;
    const isFull = heightOf([...slide, ...together], blocks) > room || (hasResult(slide) && hasResult(together));
    // The words that explain a chart are shown with it, even if that shows the chart twice.
    const withResult = [...slide.slice(-1), ...passage];
    const isExplanation = kind === 'text' && passage.length === 1 && hasResult(slide.slice(-1));
    if (isFull && isExplanation && heightOf(withResult, blocks) <= room) {
      slides.push(withResult);
    } else if (isOpening || isFull) {
      slides.push(passage);
    } else {
      slide.push(...passage);
    }
  }
  return slides;
}

/**
 * @param {Block[]} blocks
 * @param {number} room
 */
function slidesOf(blocks, room) {
  const hasMetadata = blocks.some(({ slideType }) => slideType === 'slide' || slideType === 'subslide');
  return hasMetadata ? slidesByMetadata(blocks) : slidesByHeadings(blocks, room);
}
