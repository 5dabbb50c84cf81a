// The cells of one build of a page, and which of them an edit belongs to. The edit may come from another build.

/**
 * @typedef {object} PublishedCell
 * @property {number} number
 * @property {string} original Its code as published.
 * @property {string} lead A hash of the text that leads up to it.
 * @property {boolean} isForm
 */

/**
 * @typedef {object} Place How a published cell is known again after a rebuild.
 * @property {number} number
 * @property {string} original
 * @property {string} lead
 * @property {boolean} isOnly Whether no other cell had the same code.
 */

/**
 * @typedef {object} Edit What a reader has put into one cell.
 * @property {string} source
 * @property {[string, string][]} [typed] The text of each field that has not been written into the code.
 * @property {string[]} [picked] The names of the files that were chosen.
 * @property {Place} [place] Its cell or, for a cell of one's own, the published cell that it follows.
 * @property {string} [version] The build that it was made in.
 * @property {boolean} [isOwn]
 * @property {number} [rank] Orders the cells of one's own that follow the same published cell.
 * @property {string} [student] On a homework, the id that it belongs to. The edit of the id itself has none.
 * @property {boolean} [isAside]
 * @property {boolean} [isLinked] Whether it came from a link.
 */

class Edition {
  /**
   * @param {string} version
   * @param {PublishedCell[]} cells
   * @param {number} [idCell] On a homework, the form that asks for the student's id.
   */
  constructor(version, cells, idCell) {
    this.idCell = idCell;
    this.version = version;
    this.cells = cells;
    this.forms = cells.filter((cell) => cell.isForm);
  }

  /**
   * @param {number} number
   * @returns {{ place: Place, version: string }} What ties an edit to that cell.
   */
  at(number) {
    const { original, lead } = this.cell(number);
    const isOnly = this.cells.filter((cell) => cell.original === original).length === 1;
    return { place: { number, original, lead, isOnly }, version: this.version };
  }

  /** @param {number} number */
  cell(number) {
    const cell = this.cells.find((each) => each.number === number);
    if (!cell) {
      throw new RangeError(`The page has no cell ${number} that can be edited.`);
    }
    return cell;
  }

  /**
   * @param {Edit} edit
   * @returns {number | undefined} The cell that it belongs to, if this build has it.
   */
  homeOf({ place, version }) {
    return place && (this.sameCell(place, version) ?? this.sameForm(place) ?? this.sameExercise(place))?.number;
  }

  /**
   * Whether it belongs to one student, as every edit of a homework does but that of the id.
   * @param {Edit} edit
   */
  isPersonal(edit) {
    return this.idCell !== undefined && (edit.isOwn || this.homeOf(edit) !== this.idCell);
  }

  /**
   * @param {Edit[]} edits Newest first.
   * @returns {string | undefined} On a homework, the id that they have typed, as it is compared.
   */
  studentIn(edits) {
    if (this.idCell === undefined) {
      return undefined;
    }
    const form = edits.find((edit) => !this.isPersonal(edit) && !edit.isAside);
    return idTypedIn(form ?? { source: this.cell(this.idCell).original }).toUpperCase();
  }

  /**
   * @param {Place} place
   * @param {string | undefined} version
   */
  sameCell(place, version) {
    const twins = this.cells.filter((cell) => cell.original === place.original);
    if (version === this.version) {
      return twins.find((cell) => cell.number === place.number);
    }
    // A cell of comments alone says nothing of itself, and belongs to its question.
    const isTelling = place.original.split('\n').some((line) => /^\s*(?!\/\/)\S/.test(line));
    const isKnownByCode = isTelling && place.isOnly && twins.length === 1;
    const fitting = isKnownByCode ? twins : twins.filter((cell) => cell.lead === place.lead);
    return fitting.length === 1 ? fitting[0] : undefined;
  }

  /**
   * A form is also known by its variables, so an edit outlives a new layout of its code.
   * @param {Place} place
   */
  sameForm(place) {
    const variables = variablesOf(place.original);
    return variables === '' ? undefined : this.forms.find((form) => variablesOf(form.original) === variables);
  }

  /**
   * An answer cell is also known by its key, so an answer outlives a new hint or new feedback.
   * @param {Place} place
   */
  sameExercise(place) {
    const key = exerciseKeyIn(place.original);
    const fitting = this.cells.filter((cell) => key !== undefined && exerciseKeyIn(cell.original) === key);
    return fitting.length === 1 ? fitting[0] : undefined;
  }

  /**
   * Spreads an edit of a form that has since been split over the forms that now have its variables. Any other edit
   * stays as it is. If the edit held more than values, it is kept aside as well.
   * @param {Edit} edit
   * @returns {Edit[]}
   */
  carryOver(edit) {
    const heirs = edit.isAside || this.homeOf(edit) !== undefined ? [] : this.heirsOf(edit.place?.original ?? '');
    if (heirs.length === 0) {
      return [edit];
    }
    if (edit.isOwn) {
      return [{ ...edit, ...this.at(heirs[heirs.length - 1].number) }];
    }
    const holdsMore = outlineOf(edit.source) !== outlineOf(edit.place?.original ?? '');
    const spread = heirs.flatMap((form) => this.shareOf(edit, form));
    return holdsMore ? [...spread, { ...edit, isAside: true }] : spread;
  }

  /**
   * @param {string} source The code of a cell of another build.
   * @returns {PublishedCell[]} The forms that have its variables, if together they have them all.
   */
  heirsOf(source) {
    const names = declarationsIn(source).map((declared) => declared.name);
    /** @type {(form: PublishedCell, name: string) => boolean} */
    const declares = (form, name) => codeOfValue(form.original, name) !== undefined;
    const areAllKept = names.every((name) => this.forms.some((form) => declares(form, name)));
    return areAllKept ? this.forms.filter((form) => names.some((name) => declares(form, name))) : [];
  }

  /**
   * @param {Edit} edit
   * @param {PublishedCell} form
   * @returns {Edit[]} The edit that gives the form its share of the values; none if they are the published ones.
   */
  shareOf(edit, form) {
    let source = form.original;
    for (const { name, code } of declarationsIn(edit.source)) {
      source = withValue(source, name, code);
    }
    const typed = (edit.typed ?? []).filter(([name]) => codeOfValue(source, name) !== undefined);
    const isChanged = source !== form.original || typed.length > 0;
    return isChanged ? [{ ...edit, source, typed, ...this.at(form.number) }] : [];
  }
}
