// Shows the page one slide at a time. The other blocks are only hidden, so every form and cell still runs.

class Presentation {
  static FORWARD = ['ArrowRight', 'ArrowDown', 'PageDown', ' '];
  static BACK = ['ArrowLeft', 'ArrowUp', 'PageUp'];
  /** The height of the bar at the foot, and of the margins. */
  static FRAME = 70;
  /** A slide that would have to be smaller than this is scrolled. */
  static LEAST_SCALE = 0.5;

  /** @param {LivePage} page */
  constructor(page) {
    this.page = page;
    /** @type {Piece[]} */
    this.pieces = [];
    /** @type {number[][]} */
    this.slides = [];
    this.current = 0;
    this.topic = element('span', { className: 'topic' });
    this.counter = element('span', { role: 'status' });
    this.bar = element(
      'section',
      { className: 'slide-bar', ariaLabel: 'Slides', hidden: true },
      this.topic,
      this.counter,
    );
    this.bar.append(
      button('Previous slide', () => this.move(-1)),
      button('Next slide', () => this.move(1)),
      button('End slides', () => this.end()),
    );
    document.body.append(this.bar);
    page.part('present').onclick = () => this.start();
    addEventListener('keydown', (event) => this.bar.hidden || this.press(event));

    // A run, an opened solution and shown code all change the heights.
    const divideAgain = () => this.bar.hidden || this.divide(this.firstPiece?.block, this.firstPiece?.ordinal);
    addEventListener('resize', divideAgain);
    page.main.addEventListener('toggle', divideAgain, true);
    page.main.addEventListener('click', ({ target }) => target instanceof HTMLButtonElement && divideAgain());
    new MutationObserver(divideAgain).observe(page.main, { attributeFilter: ['aria-busy'] });
    new ResizeObserver(() => this.bar.hidden || requestAnimationFrame(() => this.fit())).observe(page.main);
    addEventListener('beforeprint', () => this.bar.hidden || this.end());
  }

  /** @returns {Piece | undefined} */
  get firstPiece() {
    return this.pieces[this.slides[this.current]?.[0]];
  }

  /** The blocks that can be on a slide. The links to other pages, the anchors and the notices cannot. */
  get shownBlocks() {
    const children = [...this.page.main.children].filter((child) => child instanceof HTMLElement);
    return children.filter((child) => !child.matches('span, .turn, .week, .strays, .linked, .print-section'));
  }

  /** Starts from the block that is at the top of the window. */
  start() {
    const top = this.page.part('present').getBoundingClientRect().bottom;
    const inView = this.shownBlocks.find((block) => block.getBoundingClientRect().bottom > top + 40);
    this.switchTo(true);
    this.divide(inView);
    this.page.main.tabIndex = -1;
    this.page.main.focus({ preventScroll: true });
  }

  end() {
    const firstBlock = this.firstPiece?.block;
    this.showAll();
    this.switchTo(false);
    fitWidths(this.page.main, false);
    firstBlock?.scrollIntoView({ block: 'start' });
    this.page.part('present').focus({ preventScroll: true });
  }

  /**
   * Charts are drawn again, in the size of type that suits the room or the desk.
   * @param {boolean} isPresenting
   */
  switchTo(isPresenting) {
    document.documentElement.classList.toggle('presenting', isPresenting);
    this.bar.hidden = !isPresenting;
    for (const chart of document.querySelectorAll('.epq-chart')) {
      chart.removeAttribute('data-drawn');
    }
    window.epqDraw();
  }

  /**
   * @param {HTMLElement | undefined} wanted The block whose slide is then shown.
   * @param {number} ordinal Which of its pieces.
   */
  divide(wanted, ordinal = 0) {
    const room = innerHeight - Presentation.FRAME;
    const shownBefore = this.slides[this.current]?.length;
    this.showAll();
    fitWidths(this.page.main, true);
    this.pieces = this.shownBlocks.flatMap((block, index, blocks) =>
      piecesOf(block, room, Math.min(Presentation.leadOf(blocks.slice(0, index)), 0.6 * room)),
    );
    this.slides = slidesOf(this.pieces.map(Presentation.describe), room);
    const place = this.pieces.findLastIndex((piece) => piece.block === wanted && piece.ordinal <= ordinal);
    const same = this.slides[this.current];
    const isUnmoved = same?.[0] === place && same.length === shownBefore;
    const slide = this.slides.findIndex((each) => each.some((index) => index >= place));
    this.show(isUnmoved ? this.current : Math.max(slide, 0));
  }

  /**
   * @param {HTMLElement[]} above
   * @returns {number} The height of the paragraph and the headings at their end.
   */
  static leadOf(above) {
    const words = above.at(-1)?.matches('p') ? 1 : 0;
    const earlier = above.slice(0, above.length - words);
    const start = earlier.findLastIndex((block) => Presentation.kindOf(block) !== 'heading') + 1;
    return above.slice(start).reduce((sum, block) => sum + block.offsetHeight + 18, 0);
  }

  /**
   * @param {Piece} piece
   * @returns {Block}
   */
  static describe({ block, height, ordinal }) {
    const slideType = ordinal === 0 ? Presentation.slideTypeOf(block) : undefined;
    return { kind: Presentation.kindOf(block), height, slideType, isContinued: ordinal > 0 };
  }

  /**
   * @param {HTMLElement} block
   * @returns {Block['kind']}
   */
  static kindOf(block) {
    if (block.matches('h1, h2, h3, h4')) {
      return 'heading';
    }
    if (block.matches('.cell')) {
      return block.querySelector('.output, form') && !block.matches('.answer') ? 'result' : 'code';
    }
    if (block.matches('table, ul, ol, details') || block.querySelector(':scope > .math.display')) {
      return 'formula';
    }
    return block.firstChild?.nodeName === 'STRONG' ? 'step' : 'text';
  }

  /**
   * The build puts a marker before each cell of a notebook that has slide types.
   * @param {HTMLElement} block
   */
  static slideTypeOf(block) {
    let before = block.previousElementSibling;
    while (before?.matches('span:not([data-slide])')) {
      before = before.previousElementSibling;
    }
    return before?.getAttribute('data-slide') ?? undefined;
  }

  /** @param {number} number */
  show(number) {
    this.current = number;
    const slide = this.slides[number] ?? [];
    const parts = slide.flatMap((index) => this.pieces[index].parts);
    this.showAll();
    for (const block of this.shownBlocks) {
      hideAllBut(block, parts);
    }
    this.fit();
    const headings = this.pieces.slice(0, slide[0] + 1).flatMap(({ block }) => (block.matches('h1, h2') ? block : []));
    this.topic.textContent = headings.at(-1)?.textContent ?? '';
    this.counter.textContent = `Slide ${number + 1} of ${this.slides.length}`;
    scrollTo(0, 0);
  }

  showAll() {
    for (const hidden of this.page.main.querySelectorAll('.off-slide')) {
      hidden.classList.remove('off-slide');
    }
    Object.assign(this.page.main.style, { transform: '', marginBottom: '' });
  }

  /** Shrinks the slide to the screen. Plotly follows a transform with the mouse, which it does not do for a zoom. */
  fit() {
    const { offsetHeight, style } = this.page.main;
    const scale = Math.max((innerHeight - this.bar.offsetHeight - 8) / offsetHeight, Presentation.LEAST_SCALE);
    const isTooTall = scale < 1 && !this.bar.hidden;
    style.transform = isTooTall ? `scale(${scale})` : '';
    style.marginBottom = isTooTall ? `${(scale - 1) * offsetHeight}px` : '';
  }

  /**
   * A slide that is taller than the screen is scrolled to its end first.
   * @param {1 | -1} direction
   */
  move(direction) {
    const left = direction > 0 ? document.documentElement.scrollHeight - innerHeight - scrollY : scrollY;
    if (left > 30) {
      scrollBy(0, direction * 0.8 * innerHeight);
    } else if (this.slides[this.current + direction]) {
      this.show(this.current + direction);
    }
  }

  /**
   * The arrows and the space bar belong to a control that has the focus. A clicker's keys work in a field too.
   * @param {KeyboardEvent} event
   */
  press(event) {
    const { key, target } = event;
    const controls =
      key === ' '
        ? 'input, textarea, select, [contenteditable], button, summary'
        : 'input, textarea, select, [contenteditable]';
    const isControls = target instanceof Element && target.matches(controls) && !key.startsWith('Page');
    if (event.defaultPrevented || event.altKey || event.ctrlKey || event.metaKey) {
      return;
    }
    if (key === 'Escape') {
      this.end();
    } else if (!isControls && [...Presentation.FORWARD, ...Presentation.BACK].includes(key)) {
      event.preventDefault();
      this.move(Presentation.FORWARD.includes(key) ? 1 : -1);
    }
  }
}
