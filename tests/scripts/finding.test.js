const assert = require('node:assert/strict');
const { test } = require('node:test');
const { gridOf, slidesOf, searchFor } = require('./load.js');

test('a slide begins at a heading or at a step that does not fit, and keeps a formula with the words that lead up to it', () => {
  const kinds = ['heading', 'text', 'formula', 'text', 'formula', 'step', 'result', 'text', 'result'];
  const blocks = kinds.map((kind) => ({ kind, height: 100 }));
  assert.deepEqual(slidesOf(blocks, 450), [
    [0, 1, 2],
    [3, 4],
    [5, 6],
    [7, 8],
  ]);
});

test("Jupyter's slide types outrank the headings", () => {
  const types = ['slide', undefined, 'fragment', 'notes', undefined, 'subslide', '-', 'skip'];
  const blocks = types.map((slideType) => ({ kind: 'heading', height: 1000, slideType }));
  assert.deepEqual(slidesOf(blocks, 450), [
    [0, 1],
    [0, 1, 2],
    [5, 6],
  ]);
});

test('a search puts a heading first, and takes other spellings of a word', () => {
  const entries = [
    { heading: 'Costs', text: 'We optimise the safety stock.' },
    { heading: 'Safety stock', text: 'Stock-dependent demand.' },
  ];
  const found = (query) => searchFor(entries, query).map(({ entry }) => entry.heading);
  assert.deepEqual(found('SAFETY sto'), ['Safety stock', 'Costs']);
  assert.deepEqual(found('optimize'), ['Costs']);
  assert.deepEqual(found('stock dependent'), ['Safety stock']);
  assert.deepEqual([found('tock'), found('(['), found('')], [[], [], []]);
});

test('a search takes plurals, and words that are joined, parted or hyphenated', () => {
  const entries = [{ heading: 'A quantity discount', text: 'Set-up costs, backorders and policies.' }];
  const queries = ['quantity discounts', 'quantities', 'setup', 'set up cost', 'back-order', 'back orders', 'policy'];
  assert.deepEqual(
    queries.filter((query) => searchFor(entries, query).length === 0),
    [],
  );
});

test('a cell that spans rows keeps the values beside it under their headings', () => {
  const copyOf = (textContent) => ({ textContent, querySelectorAll: () => [] });
  const cell = (text, rowSpan = 1, colSpan = 1) => ({ cloneNode: () => copyOf(text), rowSpan, colSpan });
  const rows = [[cell('a', 2), cell('b'), cell('c', 3)], [cell('d')], [cell('e', 1, 2)]].map((cells) => ({ cells }));
  assert.deepEqual(
    gridOf(rows).map((row) => row.map(({ text }) => text).join()),
    ['a,b,c', 'a,d,c', 'e,,c'],
  );
});
