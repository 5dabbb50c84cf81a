// Shows the page one slide at a time. The other blocks are only hidden, so every form and cell still runs.

class Presentation {
  static FORWARD = ['ArrowRight', 'ArrowDown', 'PageDown', ' '];
  static BACK = ['ArrowLeft', 'ArrowUp', 'PageUp'];
  /** The height of the bar at the foot, and of the margins. */
  static FRAME = 70;

  /** @param {LivePage} page */
  constructor(page) {
    this.page = page;
    /** @type {HTMLElement[]} */
    this.blocks = [];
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
    addEventListener('resize', () => this.bar.hidden || this.divide(this.firstBlock));
    addEventListener('beforeprint', () => this.bar.hidden || this.end());
  }

  get firstBlock() {
    return this.blocks[this.slides[this.current]?.[0]];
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
    const { firstBlock } = this;
    this.showOnly(undefined);
    this.switchTo(false);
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

  /** @param {HTMLElement | undefined} wanted The block whose slide is then shown. */
  divide(wanted) {
    this.showOnly(undefined);
    this.blocks = this.shownBlocks;
    this.slides = slidesOf(this.blocks.map(Presentation.describe), innerHeight - Presentation.FRAME);
    const place = wanted ? this.blocks.indexOf(wanted) : 0;
    const slide = this.slides.findIndex((each) => each.some((index) => index >= place));
    this.show(Math.max(slide, 0));
  }

  /**
   * @param {HTMLElement} block
   * @returns {Block}
   */
  static describe(block) {
    const style = getComputedStyle(block);
    const height = block.offsetHeight + Math.max(parseFloat(style.marginTop), parseFloat(style.marginBottom));
    return { kind: Presentation.kindOf(block), height, slideType: Presentation.slideTypeOf(block) };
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
    this.showOnly(slide);
    const headings = this.blocks.slice(0, slide[0] + 1).filter((block) => block.matches('h1, h2'));
    this.topic.textContent = headings.at(-1)?.textContent ?? '';
    this.counter.textContent = `Slide ${number + 1} of ${this.slides.length}`;
    scrollTo(0, 0);
  }

  /** @param {number[] | undefined} slide Without one, every block is shown. */
  showOnly(slide) {
    for (const [index, block] of this.blocks.entries()) {
      block.classList.toggle('off-slide', slide !== undefined && !slide.includes(index));
    }
  }

  /**
   * A slide that is taller than the screen is scrolled to its end first.
   * @param {1 | -1} direction
   */
  move(direction) {
    const left = direction > 0 ? document.documentElement.scrollHeight - innerHeight - scrollY : scrollY;
    if (left > 30) {
      scrollBy(0, direction * 0.8 * innerHeight);
    } else if (this.shownBlocks.length !== this.blocks.length) {
      // The reader has added or deleted a cell.
      this.divide(this.firstBlock);
      this.move(direction);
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
