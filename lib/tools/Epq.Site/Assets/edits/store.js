// A reader's edits of one page, and the history that Undo takes back. It knows nothing of how the page shows them.
// On a homework, it sees only the edits and the history of the id that is typed.
// Each edit is kept under a key of its own, so a tab that writes one cell cannot overwrite another.

/** @typedef {Edit & { id: string, time: number }} KeptEdit */

/**
 * @typedef {object} UndoStep
 * @property {Edit[]} removed
 * @property {Edit[]} added
 * @property {string} [student] On a homework, the id that was typed once the step had been taken.
 */

class Store {
  static MOST_UNDOS = 20;

  /**
   * @param {Shelf} shelf
   * @param {string} address The page's path.
   * @param {Edition} edition
   * @param {{ now: () => number, random: () => number }} chance
   */
  constructor(shelf, address, edition, chance = { now: Date.now, random: Math.random }) {
    this.shelf = shelf;
    this.edition = edition;
    this.chance = chance;
    this.prefix = `epq-edit:${address}#`;
    this.undosKey = `epq-undo:${address}`;
    /** @type {KeptEdit[]} Newest first. */
    this.all = [];
    /** @type {Map<number, KeptEdit>} The edit that stands in each published cell. */
    this.inCell = new Map();
    /** @type {{ edit: KeptEdit, anchor: number }[]} The reader's own cells, in the page's order. */
    this.own = [];
    /** @type {KeptEdit[]} The edits whose cell is gone, or holds another edit. */
    this.aside = [];
    /** @type {string | undefined} On a homework, the id that is typed. */
    this.student = undefined;
    migrateEdits(this, `epq-edits:${address}`);
  }

  /** @returns {UndoStep[]} Those of every student. */
  get history() {
    const steps = this.shelf.get(this.undosKey)?.undos;
    return Array.isArray(steps) ? steps.filter(Boolean) : [];
  }

  set history(undos) {
    this.shelf.set(this.undosKey, { format: 1, undos });
  }

  get undos() {
    return this.history.filter((step) => this.isCurrent(step));
  }

  /** @returns {KeptEdit[]} Those of every student, newest first. */
  get stored() {
    const kept = this.shelf.keysFrom(this.prefix).map((key) => this.shelf.get(key));
    const edits = kept.filter((edit) => typeof edit?.source === 'string');
    return edits.sort((one, other) => other.time - one.time || one.id.localeCompare(other.id));
  }

  /** Reads the edits again. Another tab may have changed them. */
  refresh() {
    const { stored } = this;
    this.student = this.edition.studentIn(stored);
    this.all = stored.filter((edit) => this.isCurrent(edit));
    this.inCell = new Map();
    this.own = [];
    this.aside = [];
    for (const edit of this.all) {
      const home = edit.isAside ? undefined : this.edition.homeOf(edit);
      if (home === undefined || (!edit.isOwn && this.inCell.has(home))) {
        this.aside.push(edit);
      } else if (edit.isOwn) {
        this.own.push({ edit, anchor: home });
      } else {
        this.inCell.set(home, edit);
      }
    }
    this.own.sort((one, other) => one.anchor - other.anchor || (one.edit.rank ?? 0) - (other.edit.rank ?? 0));
  }

  /**
   * Changes a published cell. An edit that leaves it as it was published is no edit.
   * @param {number} number
   * @param {Partial<Edit>} change
   */
  write(number, change) {
    this.changing(() => {
      const { original } = this.edition.cell(number);
      const before = this.inCell.get(number) ?? { id: this.newId(), source: original };
      /** @type {KeptEdit} */
      const edit = { ...before, ...change, ...this.edition.at(number), time: this.chance.now() };
      if (edit.source === original && !edit.typed?.length && !edit.picked?.length) {
        this.drop(edit);
      } else {
        this.keep(edit);
      }
    });
  }

  /**
   * Changes a cell of one's own. If another tab has just deleted it, it comes back.
   * @param {KeptEdit} edit
   * @param {string} source
   */
  writeOwn(edit, source) {
    this.changing(() => this.keep({ ...(this.all.find(({ id }) => id === edit.id) ?? edit), source }));
  }

  /**
   * Puts a cell of one's own after a published cell, and there after another of one's own if one is named.
   * @param {number} anchor
   * @param {string | undefined} aboveId
   * @param {string} id The cell to move. By default a new and empty one is made.
   * @returns {string} Its id.
   */
  placeOwn(anchor, aboveId, id = this.newId()) {
    this.changing(() => {
      const edit = this.all.find((each) => each.id === id) ?? { id, source: '', isOwn: true, time: this.chance.now() };
      const others = this.own.filter((each) => each.anchor === anchor && each.edit.id !== id).map((each) => each.edit);
      const above = others.findIndex((each) => each.id === aboveId);
      const rank = this.rankBetween(others[above]?.rank, others[above + 1]?.rank);
      this.keep({ ...edit, ...this.edition.at(anchor), rank });
    });
    return id;
  }

  /**
   * Throws edits away, in a step that Undo takes back.
   * @param {(edit: KeptEdit) => boolean} isUnwanted
   * @param {Edit[]} replacements Edits that come in their place.
   */
  discard(isUnwanted, replacements = []) {
    this.changing(() => {
      const removed = this.all.filter(isUnwanted);
      for (const edit of removed) {
        this.drop(edit);
      }
      const added = this.admit(replacements);
      if (removed.length + added.length > 0) {
        this.remember(removed, added);
      }
    });
  }

  /**
   * Takes the last step back. An edit that was made since then stays, or is kept aside if its cell is needed.
   * @returns {number} How many newer edits were put aside.
   */
  undo() {
    let displaced = 0;
    this.changing(() => {
      const { history } = this;
      const last = history.findLastIndex((step) => this.isCurrent(step));
      const { removed = [], added = [] } = last < 0 ? {} : history.splice(last, 1)[0];
      for (const edit of this.idFirst(added.map(editFromAnyRelease)).reverse()) {
        const twins = this.all.filter((other) => this.areSame(edit, other));
        this.drop(twins.find(({ id }) => id === edit.id) ?? (edit.id ? undefined : twins[0]));
        this.refresh();
      }
      const carried = removed.map(editFromAnyRelease).flatMap((each) => this.edition.carryOver(each));
      for (const edit of this.idFirst(carried)) {
        displaced += this.restore(edit);
      }
      this.history = history;
    });
    return displaced;
  }

  /** Removes the edits and the history of every student. */
  erase() {
    for (const key of [...this.shelf.keysFrom(this.prefix), this.undosKey]) {
      this.shelf.remove(key);
    }
    this.refresh();
  }

  /**
   * Puts an edit that was kept aside into its cell. The edit that was there is kept aside in its turn.
   * Undo takes that back.
   * @param {KeptEdit} edit
   */
  use(edit) {
    this.changing(() => {
      const rival = this.rivalOf({ ...edit, isAside: false });
      const moved = [{ ...edit, isAside: true }, ...(rival ? [rival] : [])];
      this.drop(edit);
      this.restore({ ...edit, isAside: false });
      this.refresh();
      this.remember(moved, moved);
    });
  }

  /**
   * @param {Edit[]} removed
   * @param {Edit[]} added
   * @private
   */
  remember(removed, added) {
    this.history = [...this.history, { removed, added, student: this.student }].slice(-Store.MOST_UNDOS);
  }

  /**
   * @param {() => void} change Sees the latest edits of every tab.
   * @private
   */
  changing(change) {
    this.refresh();
    // Of two edits for one cell, the loser must not return when the winner is reset.
    for (const edit of this.aside.filter((each) => !each.isAside && this.edition.homeOf(each) !== undefined)) {
      edit.isAside = true;
      this.keep(edit);
    }
    change();
    this.refresh();
  }

  /**
   * Brings in edits from outside. Where a cell already holds an edit, the newcomer is kept aside.
   * @param {Edit[]} edits
   * @returns {KeptEdit[]}
   * @private
   */
  admit(edits) {
    this.refresh();
    const carried = edits.flatMap((edit) => this.edition.carryOver(edit));
    let rank = Math.max(0, ...this.all.map((edit) => edit.rank ?? 0));
    /** @type {KeptEdit[]} */
    const added = [];
    for (const edit of this.idFirst(carried)) {
      if (!this.all.some((other) => !added.some(({ id }) => id === other.id) && this.areSame(edit, other))) {
        rank = this.rankBetween(rank, undefined);
        const isAside = edit.isAside || this.rivalOf(edit) !== undefined;
        added.push({ ...edit, id: this.newId(), time: this.chance.now(), rank, isAside });
        this.keep(added[added.length - 1]);
        this.refresh();
      }
    }
    return added;
  }

  /**
   * The edit of a homework's id decides whose the others are, so it must come in before them.
   * @template {Edit} Kind
   * @param {Kind[]} edits
   * @private
   */
  idFirst(edits) {
    return edits.toSorted(
      (one, other) => Number(this.edition.isPersonal(one)) - Number(this.edition.isPersonal(other)),
    );
  }

  /**
   * @param {{ student?: string }} owned An edit or a step of the history.
   * @private
   */
  isCurrent({ student }) {
    return student === undefined || this.student === undefined || student === this.student;
  }

  /**
   * @param {Edit & { id?: string }} edit
   * @returns {number} 1 if another edit had to be put aside, and otherwise 0.
   * @private
   */
  restore(edit) {
    this.refresh();
    const rival = this.rivalOf(edit);
    if (rival && this.areSame(edit, rival)) {
      return 0;
    }
    if (rival) {
      this.keep({ ...rival, isAside: true });
    }
    const isFree = edit.id && !this.all.some(({ id }) => id === edit.id);
    this.keep({ ...edit, id: isFree ? String(edit.id) : this.newId(), time: this.chance.now() });
    return rival ? 1 : 0;
  }

  /**
   * @param {Edit} edit
   * @returns {KeptEdit | undefined} The edit that stands in the published cell that this one wants.
   * @private
   */
  rivalOf(edit) {
    return edit.isOwn || edit.isAside ? undefined : this.inCell.get(this.edition.homeOf(edit) ?? -1);
  }

  /**
   * @param {Edit} one
   * @param {Edit} other
   * @private
   */
  areSame(one, other) {
    /** @param {Edit} edit */
    const content = (edit) =>
      JSON.stringify([Boolean(edit.isOwn), edit.source, edit.typed ?? [], this.edition.homeOf(edit)]);
    return content(one) === content(other);
  }

  /**
   * A rank is drawn at random, so that a cell that Undo brings back does not tie with one that was added since.
   * @param {number | undefined} above
   * @param {number | undefined} below
   * @private
   */
  rankBetween(above, below) {
    const low = above ?? (below ?? 1) - 1;
    const high = below ?? low + 1;
    return low + (high - low) * (0.4 + 0.2 * this.chance.random());
  }

  /** @private */
  newId() {
    return `edit-${this.chance.now().toString(36)}-${this.chance.random().toString(36).slice(2)}`;
  }

  /** @param {KeptEdit} edit */
  keep(edit) {
    const student = this.edition.isPersonal(edit) ? (edit.student ?? this.student) : undefined;
    this.shelf.set(this.prefix + edit.id, { ...edit, student });
  }

  /**
   * @param {KeptEdit | undefined} edit
   * @private
   */
  drop(edit) {
    if (edit) {
      this.shelf.remove(this.prefix + edit.id);
    }
  }
}
