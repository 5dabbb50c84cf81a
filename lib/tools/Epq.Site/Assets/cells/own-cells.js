// The cells that a reader adds. Each is anchored to the published cell that it follows.
class OwnCells {
  constructor(page) {
    Object.assign(this, { page, all: [] });
  }

  after(anchor) {
    return this.all.filter(cell => cell.anchor === anchor);
  }

  make(id) {
    const code = element('pre', { className: 'code' }, element('code'));
    const box = element('div', { className: 'cell own' }, code, element('div', { className: 'outputs' }));
    return Object.assign(new Cell(box, this.page), { id });
  }

  addBelow(above) {
    const id = this.put(above);
    this.all.find(cell => cell.id === id).editor.input.focus();
  }

  // A cell passes one other at a time, and never enters a folded solution.
  move(cell, steps) {
    const cells = this.page.cells.filter(each => each.editor && (each === cell || !each.box.closest('details:not([open])')));
    const above = cells.filter(each => each !== cell)[cells.indexOf(cell) + steps - 1];
    if (above) {
      const focused = document.activeElement;
      this.put(above, cell.id);
      focused.focus();
    }
  }

  put(above, id) {
    const placed = this.page.work.store.placeOwn((above.anchor ?? above).number, above.id, id);
    this.page.edited();
    return placed;
  }

  // Makes the page's own cells these. One that is there already keeps its outputs.
  become(wanted) {
    const before = this.all;
    before.filter(cell => !wanted.some(({ edit }) => edit.id === cell.id)).forEach(cell => cell.box.remove());
    this.all = [];
    for (const { edit, anchor: number } of wanted) {
      const cell = before.find(each => each.id === edit.id) ?? this.make(edit.id);
      const anchor = this.page.published.find(each => each.number === number);
      const above = this.after(anchor).at(-1) ?? anchor;
      Object.assign(cell, { anchor, edit });
      this.all.push(cell);
      if (above.box.nextElementSibling !== cell.box) {
        above.box.after(cell.box);
      }
    }
  }
}
