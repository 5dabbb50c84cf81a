// Makes a homework's page belong to the id that is typed. Its numbers are that id's, or else they are not shown.

/**
 * @param {Pick<Edit, 'source' | 'typed'>} form The form's edit, or the form as it was published.
 * @returns {string} The id in its field, whether or not that has been written into its code yet.
 */
function idTypedIn({ source, typed }) {
  const waiting = typed?.find(([name]) => name === 'student')?.[1];
  return (waiting ?? textOfLiteral(codeOfValue(source, 'student') ?? '') ?? '').trim();
}

class StudentPage {
  /**
   * @param {LivePage} page
   * @param {Cell} form The cell that asks for the id.
   * @param {Shelf} shelf
   * @param {string} address The page's path.
   */
  constructor(page, form, shelf, address) {
    this.page = page;
    this.form = form;
    this.shelf = shelf;
    this.shownKey = `epq-shown:${address}`;
    this.publishedId = idTypedIn({ source: form.original }).toUpperCase();

    /** The published cells that show something which depends on the id. */
    this.drawn = page
      .refreshedBy(form)
      .filter((cell) => cell.stored && (cell !== form || cell.outputs?.hasChildNodes()));

    /** @type {Map<Cell, string | undefined>} The id whose numbers each cell shows, if it is not the published one. */
    this.shownFor = new Map();

    /** @type {string | undefined} The id for which the page has last asked for a run by itself. */
    this.askedFor = undefined;

    form.box.addEventListener('focusout', () => setTimeout(() => this.update()));
    page.part('hand-in').addEventListener('click', () => handIn(page, this));
    page.part('clear').addEventListener('click', () => this.clear());
  }

  get typedId() {
    return idTypedIn({ source: this.form.source, typed: [...this.form.typed] });
  }

  /** The id as it is compared. */
  get id() {
    return this.typedId.toUpperCase();
  }

  /** The id that a run takes. It lags behind the field while that is being typed in. */
  get idInCode() {
    return idTypedIn({ source: this.form.source }).toUpperCase();
  }

  /** @returns {string[]} The ids whose numbers this browser has shown. */
  get shown() {
    return [this.shelf.get(this.shownKey) ?? []].flat();
  }

  /** A cell that the numbers rest on, and whose code the student has changed. */
  get rewritten() {
    const keys = new Set(this.drawn.flatMap((cell) => [cell.key, ...cell.publishedNeeds]));
    return this.page.cells.find((cell) => cell.isRewritten && keys.has(cell.key) && !cell.box.closest('.solution'));
  }

  /** Why the answers cannot be handed in; empty if they can. */
  get obstacle() {
    if (this.id === '' || this.id === this.publishedId) {
      return 'Type your student id in the form and press Run. Your numbers depend on it.';
    }
    if (this.rewritten) {
      return 'You have changed a cell that gives your numbers. Press Reset cell on it, and check your answers against them.';
    }
    return this.shown.includes(this.id)
      ? ''
      : `The numbers for ${this.typedId} have not been shown yet. Press Run under your id, and check that your answers are for them.`;
  }

  /**
   * @param {Cell} cell
   * @param {string} id The id that it ran with.
   * @param {boolean} hasFailed
   */
  ran(cell, id, hasFailed) {
    this.shownFor.set(cell, id);
    const questions = this.drawn.filter((each) => !each.box.closest('.solution'));
    const isWhole = questions.every((each) => this.shownFor.get(each) === id && !each.outputs?.querySelector('.error'));
    if (isWhole && !hasFailed && id === this.id && !this.rewritten && !this.shown.includes(id)) {
      this.shelf.set(this.shownKey, [...this.shown, id]);
    }
  }

  /** Takes another id's numbers off the page, and asks for those of this one. */
  update() {
    const computing = this.page.cells.filter(
      (cell) => cell.answer && !cell.answer.isTyped && cell.ranWith !== undefined,
    );
    /** @param {Cell} cell */
    const whose = (cell) => (cell.ranWith === undefined ? this.publishedId : this.shownFor.get(cell));
    const others = [...this.drawn, ...computing].filter((cell) => whose(cell) !== this.id);
    for (const cell of others.filter((each) => whose(each) !== undefined)) {
      const advice = cell.answer
        ? 'Run this cell to see its result.'
        : 'Your numbers appear here once your id has run.';
      cell.showNote('blocked', advice, 'another id');
      this.shownFor.set(cell, undefined);
      this.askedFor = undefined;
    }

    // Only published code runs unasked, and not while the id is being typed.
    const isBeingTyped = this.form.box.querySelector(':is(input, textarea):focus') !== null;
    const hasOwnCode = [...this.page.needs.onEdits()].some(
      ([cell, needed]) => this.drawn.includes(cell) && [cell, ...needed].some((each) => each.isRewritten),
    );
    const isWanted = others.some((cell) => !cell.answer) && this.askedFor !== this.id && this.page.runs.length === 0;
    if (isWanted && !isBeingTyped && !hasOwnCode) {
      this.askedFor = this.id;
      this.page.run(this.form, { cells: [...new Set([this.form, ...this.drawn])] });
    }
  }

  clear() {
    if (
      confirm(
        'This removes every id and every answer that this computer keeps for this homework. Undo cannot bring them back.',
      )
    ) {
      this.page.runner.stop();
      this.shelf.remove(this.shownKey);
      this.shelf.remove(this.page.needs.key);
      this.page.work.store.erase();
      this.page.work.show();
      this.page.say('This computer keeps nothing of this homework now.');
    }
  }
}
