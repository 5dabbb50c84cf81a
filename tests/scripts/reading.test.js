const assert = require('node:assert/strict');
const { test } = require('node:test');
const {
  declarationsIn,
  textOfLiteral,
  outlineOf,
  readAnswer,
  answerIn,
  withAnswer,
  withReason,
  reasonIn,
  isOnlyTyped,
} = require('./load.js');

test('a form shows the values that its code holds', () => {
  const source = `// a = 5;
    double a = 50_000, b = -2.5e3; /* c = 1; */ double? limit = null;
    string name = "x = \\"1\\"; // no comment"; string[] map = ["a,b", "c"]; double[] d = [1.0, 2];
    bool on = true; var goal = Objective.Cost; double third = 1.0 / Math.Max(3, 2);`;
  const values = declarationsIn(source).map(({ name, code }) => [name, textOfLiteral(code) ?? code]);
  assert.deepEqual(Object.fromEntries(values), {
    a: '50000',
    b: '-2.5e3',
    limit: '',
    name: 'x = "1"; // no comment',
    map: '"a,b", c',
    d: '1, 2',
    on: 'true',
    goal: 'Cost',
    third: '1.0 / Math.Max(3, 2)',
  });
});

test('only a plain value leaves the outline of a cell as it was', () => {
  assert.equal(outlineOf('double a = 1; // K'), outlineOf('double a = 900.0; // K'));
  assert.notEqual(outlineOf('double a = 1;'), outlineOf('double a = other;'));
  assert.notEqual(outlineOf('double a = 1;'), outlineOf('double b = 1;'));
});

test('an answer is read as the page prints it', () => {
  const cases = [
    ['59,710.72', 'the worth, in dollars a year', 59710.72],
    ['$59 710.72', 'the worth, in dollars a year', 59710.72],
    ['1,454.2 units', 'the lot, in units', 1454.2],
    ['8.33%', 'the rise, in per cent', 8.33],
    ['8.33 %', 'the share, as a fraction', 0.0833],
    ['−11.741', '', -11.741],
    ['１２', '', 12],
    ['.5', '', 0.5],
    ['3.6e-5', '', 3.6e-5],
  ];
  for (const [text, asked, number] of cases) {
    assert.deepEqual(readAnswer(text, asked), { number }, text);
  }
});

test('an answer with two readings is asked about, and one with none is refused', () => {
  assert.match(readAnswer('0,5', '').problem, /Do you mean 0\.5/);
  assert.match(readAnswer('0,500', '').problem, /Do you mean 0\.500/);
  for (const text of ['1.454,2', '1.2.3', '.', '5 k', '12 months', '2 * 3', '--1', '1e999', 'NaN']) {
    assert.ok(readAnswer(text, 'the cycle, in years').problem, text);
  }
});

test('a reason stays a comment, whatever it holds', () => {
  const original = 'double? answer = null;\n// Your reason:\nExercise.Check(answer, "0.5%:72231a73b1e0", ("k", "f"))';
  const source = withReason(original, 'It costs $& more.\nwhile (true) {}\u2028x\u0085y', original);
  assert.equal(reasonIn(source, original), 'It costs $& more. while (true) {} x y');
  assert.ok(isOnlyTyped(source, original));
  assert.ok(!isOnlyTyped(original.replace('null', '2 * 3'), original));
  assert.ok(!isOnlyTyped(`var x = 1;\n${original}`, original));
});

test('an answer cell is read as the marker reads it, and can be written to', () => {
  const { published, cases } = require('../Epq.Tests/Fixtures/answer-cells.json');
  for (const { kind, source, number, reason } of cases) {
    assert.equal(answerIn(source), number ?? undefined, source);
    if (reason !== undefined) {
      assert.equal(reasonIn(source, published[kind]), reason, source);
      const rewritten = withReason(source, 'New words.', published[kind]);
      assert.equal(reasonIn(rewritten, published[kind]), 'New words.', source);
      assert.equal(answerIn(rewritten), answerIn(source), source);
    }
    if (/^[\d.,]+$/.test(number)) {
      assert.equal(answerIn(withAnswer(source, 7.25)), '7.25', source);
    }
  }
});
