const assert = require('node:assert/strict');
const { readFileSync } = require('node:fs');
const { join } = require('node:path');
const { test } = require('node:test');
const { Edition, Shelf, Store } = require('./load.js');

const CELLS = ['var a = 1;', 'double cost = 5; // K', 'a + cost', 'var b = 2;'];

/** A browser's storage. */
class Storage {
  items = new Map();
  isFull = false;

  get length() {
    return this.items.size;
  }

  key(index) {
    return [...this.items.keys()][index] ?? null;
  }

  getItem(key) {
    return this.items.get(key) ?? null;
  }

  setItem(key, text) {
    if (this.isFull) {
      throw new Error('Full');
    }
    this.items.set(key, text);
  }

  removeItem(key) {
    this.items.delete(key);
  }
}

/** A seeded clock and random numbers, by Park and Miller's generator. */
function chanceFrom(seed) {
  let state = 7919 * seed;
  let time = 0;
  const random = () => {
    state = (16807 * state) % 2147483647;
    return state / 2147483647;
  };
  return { now: () => ++time, random, below: (count) => Math.floor(random() * count) };
}

function openTab(storage, chance, sources = CELLS, version = 'one') {
  const cells = sources.map((original, number) => ({
    number,
    original,
    lead: `${version} ${number}`,
    isForm: original.startsWith('double ') || original.startsWith('int '),
  }));
  return new Store(new Shelf(() => storage), '/page', new Edition(version, cells), chance);
}

function shown(store) {
  store.refresh();
  return {
    cells: CELLS.map((original, number) => store.inCell.get(number)?.source ?? original),
    own: store.own.map(({ edit, anchor }) => `${anchor} ${edit.source}`),
    aside: store.aside.map((edit) => edit.source).sort(),
  };
}

for (let seed = 1; seed <= 20; seed++) {
  test(`two tabs agree with a plain model of the page, and lose nothing (seed ${seed})`, () => {
    const chance = chanceFrom(seed);
    const storage = new Storage();
    const tabs = [openTab(storage, chance), openTab(storage, chance)];

    // The model keeps a deleted cell of one's own in its list, so that Undo has only to show it again.
    const cells = [...CELLS];
    const own = [];
    const aside = [];
    const undos = [];
    const remove = (numbers, mine, discarded) => {
      const edits = numbers
        .filter((number) => cells[number] !== CELLS[number])
        .map((number) => [number, cells[number]]);
      for (const number of numbers) {
        cells[number] = CELLS[number];
      }
      for (const cell of mine) {
        cell.isDeleted = true;
      }
      if (edits.length + mine.length + discarded.length > 0) {
        undos.push({ edits, mine, discarded });
        undos.splice(0, undos.length - Store.MOST_UNDOS);
      }
    };

    for (let step = 0; step < 150; step++) {
      // A tab is never told of the other's changes before it acts.
      const which = chance.below(2);
      const tab = tabs[which];
      const number = chance.below(CELLS.length);
      const text = `// ${step}`;
      const standing = own.filter((cell) => !cell.isDeleted);
      const mine = standing[chance.below(standing.length)];
      const action = chance.below(12);
      if (action < 3) {
        tab.write(number, { source: text });
        cells[number] = text;
      } else if (action < 5 && !own.some((cell) => cell.isDeleted && cell.anchor === number)) {
        const above = mine?.anchor === number ? mine : undefined;
        const id = tab.placeOwn(number, above?.id);
        tab.writeOwn({ id }, text);
        own.splice(own.indexOf(above) + 1, 0, { id, anchor: number, source: text });
      } else if (action === 5 && mine) {
        tab.discard((edit) => edit.id === mine.id);
        remove([], [mine], []);
      } else if (action === 6) {
        tab.discard((edit) => edit === tab.inCell.get(number));
        remove([number], [], []);
      } else if (action === 7) {
        tab.discard(() => true);
        remove([...CELLS.keys()], standing, aside.splice(0));
      } else if (action >= 8 && action <= 10 && undos.length > 0) {
        const { edits, mine: deleted, discarded } = undos.pop();
        const newer = edits.filter(([cell]) => cells[cell] !== CELLS[cell]).map(([cell]) => cells[cell]);
        assert.equal(tab.undo(), newer.length);
        aside.push(...newer, ...discarded);
        for (const [cell, source] of edits) {
          cells[cell] = source;
        }
        for (const cell of deleted) {
          cell.isDeleted = false;
        }
      } else {
        tabs[which] = openTab(storage, chance);
      }

      const inOrder = own.filter((cell) => !cell.isDeleted).sort((one, other) => one.anchor - other.anchor);
      const expected = { cells, own: inOrder.map((cell) => `${cell.anchor} ${cell.source}`), aside: aside.toSorted() };
      assert.deepEqual(shown(tabs[which]), expected, `step ${step}`);
      assert.deepEqual(shown(openTab(storage, chance)), expected, `step ${step}, after a reload`);
    }
  });
}

test('tabs that write different cells at the same moment both keep their work', () => {
  // Each browser process has its own copy of the storage, and sends the others only the keys that it changes.
  const [one, other] = [new Storage(), new Storage()];
  const chance = chanceFrom(1);
  openTab(one, chance).write(1, { source: 'double cost = 900; // K' });
  openTab(other, chance).write(3, { source: '// being typed' });
  one.items = new Map([...other.items, ...one.items]);
  assert.deepEqual(shown(openTab(one, chance)).cells, [
    CELLS[0],
    'double cost = 900; // K',
    CELLS[2],
    '// being typed',
  ]);
});

test('a deleted cell comes back between the same neighbours, even after another was added', () => {
  const tab = openTab(new Storage(), chanceFrom(1));
  const add = (above, source) => {
    const id = tab.placeOwn(0, above);
    tab.writeOwn({ id }, source);
    return id;
  };
  const second = add(add(undefined, 'first'), 'second');
  add(second, 'third');
  tab.discard((edit) => edit.id === second);
  add(undefined, 'top');
  tab.undo();
  assert.deepEqual(shown(tab).own, ['0 top', '0 first', '0 second', '0 third']);
});

test('undoing an opened notebook keeps what was typed into it since, and says so', () => {
  const tab = openTab(new Storage(), chanceFrom(1));
  tab.write(0, { source: '// mine' });
  const opened = [0, 2].map((number) => ({ source: '// opened', ...tab.edition.at(number) }));
  tab.discard(() => true, opened);
  tab.write(0, { source: '// opened, and changed' });
  assert.equal(tab.undo(), 1);
  assert.deepEqual(shown(tab), { cells: ['// mine', ...CELLS.slice(1)], own: [], aside: ['// opened, and changed'] });
});

test('a full storage keeps the list of an earlier release, and the page still works', () => {
  const storage = new Storage();
  const place = { number: 0, original: CELLS[0], lead: '', isOnly: true };
  storage.setItem('epq-edits:/page', JSON.stringify({ format: 1, edits: [{ source: '// old', place }] }));
  storage.isFull = true;
  const tab = openTab(storage, chanceFrom(1));
  tab.write(3, { source: '// new' });
  assert.deepEqual(shown(tab).cells, ['// old', CELLS[1], CELLS[2], '// new']);
  assert.equal(tab.shelf.keepsAll, false);
  assert.ok(storage.getItem('epq-edits:/page'));
});

test('a damaged entry costs no other edit', () => {
  const storage = new Storage();
  openTab(storage, chanceFrom(1)).write(0, { source: '// kept' });
  storage.setItem('epq-edit:/page#broken', '{"source":');
  storage.setItem('epq-edits:/page', '{"edits":[null, 5]}');
  storage.setItem('epq-undo:/page', '{"undos": 3}');
  const tab = openTab(storage, chanceFrom(2));
  assert.equal(shown(tab).cells[0], '// kept');
  assert.deepEqual(tab.undos, []);
});

test("the third release's edits and history open on today's lesson, with its form spread over the new ones", () => {
  const read = (path) => JSON.parse(readFileSync(join(__dirname, path), 'utf8'));
  const storage = new Storage();
  for (const [key, value] of Object.entries(read('../Epq.Tests/Fixtures/release-3-862919e/quality-storage.json'))) {
    storage.setItem(`${key}/page`, value);
  }
  const code = read('../../notebooks/11-quality-and-the-process.ipynb').cells.filter(
    (cell) => cell.cell_type === 'code',
  );
  const sources = code.map((cell) => cell.source.join(''));
  openTab(storage, chanceFrom(1), sources, 'today');
  const tab = openTab(storage, chanceFrom(2), sources, 'today');

  const held = [...tab.inCell.values()].map((edit) => `${edit.source} ${edit.typed}`).join('\n');
  assert.match(held, /failureRate = 40/);
  assert.match(held, /defectMax = 0\.6/);
  assert.match(held, /setupScale,2500/);
  assert.match(held, /answer = 59710/);
  assert.deepEqual([tab.inCell.size, tab.aside], [4, []]);
  assert.deepEqual(
    shown(tab).own.map((cell) => cell.split(' ').slice(1).join(' ')),
    ['// my own cell'],
  );
  tab.undo();
  assert.ok([...tab.inCell.values()].some((edit) => edit.source.includes('// thrown away')));
});

test('a split form that held more than values is also kept aside', () => {
  const storage = new Storage();
  const chance = chanceFrom(1);
  openTab(storage, chance, ['double a = 1, b = 2;']).write(0, { source: 'double a = 7, b = 2; // my note' });
  const tab = openTab(storage, chance, ['double a = 1;', 'double b = 2;'], 'two');
  assert.deepEqual(
    [...tab.inCell.values()].map((edit) => edit.source),
    ['double a = 7;'],
  );
  assert.deepEqual(shown(tab).aside, ['double a = 7, b = 2; // my note']);
});

/** A homework's page, with the id in its first cell and an answer in its second. */
function openHomework(storage, chance) {
  const sources = ['string student = "";', 'double? answer = null;'];
  const cells = sources.map((original, number) => ({ number, original, lead: `${number}`, isForm: number === 0 }));
  return new Store(new Shelf(() => storage), '/page', new Edition('one', cells, 0), chance);
}

test('each id of a homework has its own answers, cells and history', () => {
  const storage = new Storage();
  const store = openHomework(storage, chanceFrom(1));
  const type = (id) => store.write(0, { typed: [['student', id]] });
  const answer = () => store.inCell.get(1)?.source;

  type('a1');
  store.write(1, { source: 'first' });
  store.placeOwn(1, undefined);
  store.discard((edit) => edit.source === 'first');
  store.write(1, { source: 'of a1' });
  type('b2');
  assert.deepEqual([answer(), store.own, store.aside, store.undos], [undefined, [], [], []]);

  store.write(1, { source: 'of b2' });
  store.discard(() => true);
  assert.equal(store.student, '');
  store.undo();
  assert.deepEqual([store.student, answer()], ['B2', 'of b2']);

  type(' A1 ');
  assert.deepEqual([answer(), store.own.length, store.undos.length], ['of a1', 1, 1]);
  store.erase();
  assert.equal(storage.length, 0);
});

test('the answers in a notebook that is opened go to its id, and Undo takes both back', () => {
  const store = openHomework(new Storage(), chanceFrom(1));
  const edit = (number, source) => ({ source, ...store.edition.at(number) });
  store.write(0, { source: 'string student = "a1";' });
  store.write(1, { source: 'of a1' });

  store.discard(() => true, [edit(1, 'of b2'), edit(0, 'string student = "b2";')]);
  assert.deepEqual([store.student, store.inCell.get(1).source], ['B2', 'of b2']);
  store.undo();
  assert.deepEqual([store.student, store.inCell.get(1).source, store.stored.length], ['A1', 'of a1', 2]);
});

test('a cell of many slashes is told from one of comments at once', () => {
  const original = `${'/'.repeat(5000)}\nvar a = 1;`;
  const edition = new Edition('two', [{ number: 4, original, lead: 'new', isForm: false }]);
  assert.equal(edition.homeOf({ place: { number: 0, original, lead: 'old', isOnly: true }, version: 'one' }), 4);
});

test('Undo takes back the use of an edit that was kept aside', () => {
  const tab = openTab(new Storage(), chanceFrom(1));
  tab.write(0, { source: 'mine' });
  tab.discard(() => false, [{ source: 'theirs', ...tab.edition.at(0) }]);
  tab.use(tab.aside[0]);
  assert.equal(tab.inCell.get(0).source, 'theirs');
  tab.undo();
  assert.deepEqual([tab.inCell.get(0).source, tab.aside.map(({ source }) => source)], ['mine', ['theirs']]);
});
