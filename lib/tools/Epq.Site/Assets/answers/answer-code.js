// Reads and writes the number and the reason in an exercise's answer cell, and reads a number as a student types it.

const REASON_LINE = /^\/\/ Your reason:[ \t]*(.*)$/m;

/**
 * @param {string} source
 * @returns {string | undefined} The key of the right answer.
 */
function exerciseKeyIn(source) {
  return source.match(/Exercise\.Check\(\s*answer,\s*"([\d.E+-]+%:[\da-f]{12})"/)?.[1];
}

/**
 * @param {string} source
 * @returns {string | undefined} What stands in place of null, even if it is no valid C#, such as 59,710.72.
 */
function answerIn(source) {
  return source.match(/^double\? answer = ([^;\n]*);/m)?.[1].trim();
}

/**
 * @param {string} source
 * @param {number | undefined} number
 */
function withAnswer(source, number) {
  const isHuge = number !== undefined && Math.abs(number) >= 1e15;
  const literal = isHuge ? number.toExponential() : String(number ?? 'null');
  return source.replace(/^(double\? answer = )[^;\n]*;/m, `$1${literal};`);
}

/**
 * @param {string} source
 * @returns {string | undefined}
 */
function reasonIn(source) {
  return source.match(REASON_LINE)?.[1];
}

/**
 * The reason is a comment, so it must stay on one line.
 * @param {string} source
 * @param {string} reason
 */
function withReason(source, reason) {
  const line = `// Your reason: ${reason.replace(/[\s\u0085]+/g, ' ')}`.trim();
  return REASON_LINE.test(source) ? source.replace(REASON_LINE, () => line) : `${line}\n${source}`;
}

/**
 * Whether a cell does nothing but give a typed number, or none, to its published check. An earlier release's check
 * had the same key and no mistakes.
 * @param {string} source
 * @param {string} original
 */
function isOnlyTyped(source, original) {
  /** @param {string} code */
  const bare = (code) => withAnswer(code, undefined).replace(/^\s*\/\/.*|\s/gm, '');
  const withoutMistakes = `double?answer=null;Exercise.Check(answer,"${exerciseKeyIn(original)}")`;
  return !isComputed(source) && [bare(original), withoutMistakes].includes(bare(source));
}

/**
 * Whether the answer is given by code, and not by a number that could have been typed.
 * @param {string} source
 */
function isComputed(source) {
  return !/^(null|[-−+$€£\d.,%\s_]+(e[+-]?\d+)?)$/i.test(answerIn(source) ?? 'null');
}

/**
 * Reads a number as the page prints it, such as 59,710.72, −3, $40 or 8.33%.
 * @param {string} text
 * @param {string} asked What the exercise asks for, such as "the rise, in per cent".
 * @returns {{ number?: number, problem?: string }} Neither, if the text is empty.
 */
function readAnswer(text, asked) {
  const folded = text.normalize('NFKC').replace(/[−–]/g, '-').trim();
  const found = folded.match(/^([+-]?)[$€£]?\s*([+-]?)([\d.,][\d.,_ ]*?)(e[+-]?\d+)?\s*(%?)((?:\s+[\p{L}$/-]+)*)$/iu);
  const unit = found?.[6].toLowerCase().match(/\p{L}+/gu) ?? [];
  /** @type {string[]} */
  const wordsAsked = asked.toLowerCase().match(/\p{L}+/gu) ?? [];
  if (folded === '') {
    return {};
  }
  if (!found || (found[1] && found[2]) || !unit.every((word) => wordsAsked.includes(word))) {
    return { problem: `'${text.trim()}' is not a number. To compute the answer, write code in place of null below.` };
  }

  const [, sign, innerSign, digits, exponent = '', percent] = found;
  const isWellGrouped = /^(\d*|[1-9]\d{0,2}([, _]\d{3})+)(\.\d*)?$/.test(digits) && /\d/.test(digits);
  if (!isWellGrouped) {
    const guess = /^\d*,\d+$/.test(digits) ? `Do you mean ${digits.replace(',', '.')}? ` : '';
    return { problem: `${guess}Write the number with a decimal point, and use a comma only between thousands.` };
  }

  const number = Number(sign + innerSign + digits.replace(/[, _]/g, '') + exponent);
  if (!Number.isFinite(number)) {
    return { problem: `${text.trim()} is too large. The answer must be a finite number.` };
  }
  const isFraction = percent !== '' && !/per ?cent|%/i.test(asked);
  return { number: isFraction ? Number((number / 100).toPrecision(15)) : number };
}
