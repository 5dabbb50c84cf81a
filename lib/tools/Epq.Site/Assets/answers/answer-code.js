// Reads and writes the number and the reason in an exercise's answer cell, and reads a number as a student types it.
// AnswerCell.cs reads a cell by the same rules, and one file of cases tests both.

const REASON_LABEL = /^[ \t]*(?:\/\/+|\/\*)?[ \t]*Your reason[ \t]*:/im;

/** What may stand before the variable on its line, where a statement of its own assigns it. */
const STATEMENT_OPENING = /(?:^|[;,])\s*(?:const\s+)?(?:(?:[Dd]ouble|float|decimal|int|long|[Ss]tring|var)\s*\??\s*)?$/;

/**
 * @typedef {object} AnswerValue One value that a cell gives to the variable "answer".
 * @property {string} code An assignment that is only part of a statement is given as its whole line.
 * @property {number} start
 * @property {number} end
 */

/**
 * @param {string} source
 * @returns {string | undefined} The key of the right answer.
 */
function exerciseKeyIn(source) {
  return source.match(/Exercise\.Check\(\s*answer,\s*"([\d.E+-]+%:[\da-f]{12})"/)?.[1];
}

/** @param {string} token */
function nestingOf(token) {
  return Number('([{'.includes(token)) - Number(')]}'.includes(token));
}

/**
 * @param {string} source
 * @returns {AnswerValue[]}
 */
function answerValuesIn(source) {
  const tokens = [...source.matchAll(CODE_TOKEN)].filter(([text]) => !/^\/[/*]/.test(text));
  const values = [];
  let depth = 0;
  for (const [place, token] of tokens.entries()) {
    const sign = tokens[place + 1]?.[0] ?? '';
    depth += nestingOf(token[0]);
    if (token[0] === 'answer' && /^[-+*/]?=$/.test(sign)) {
      const start = source.lastIndexOf('\n', token.index) + 1;
      const line = source.slice(start).split('\n')[0];
      const isStatement = depth <= 0 && sign === '=' && STATEMENT_OPENING.test(source.slice(start, token.index));
      values.push(
        isStatement ? valueAfter(source, tokens, place + 1) : { code: line.trim(), start, end: start + line.length },
      );
    }
  }
  return values;
}

/**
 * A value ends at its semicolon or, without one, at the end of a line that does not run on.
 * @param {string} source
 * @param {RegExpExecArray[]} tokens
 * @param {number} equals The place of the equals sign among them.
 * @returns {AnswerValue}
 */
function valueAfter(source, tokens, equals) {
  /** @param {number} place */
  const endOf = (place) => tokens[place].index + tokens[place][0].length;
  let last = equals;
  let depth = 0;
  for (; last + 1 < tokens.length; last++) {
    const [[token], [next]] = [tokens[last], tokens[last + 1]];
    const isOnNewLine = source.slice(endOf(last), tokens[last + 1].index).includes('\n');
    const runsOn = [token, next].some((text) => /^[-+*/=.?:]$/.test(text));
    if (depth <= 0 && (next === ';' || (isOnNewLine && !runsOn))) {
      break;
    }
    depth += nestingOf(next);
  }
  const start = last === equals ? endOf(equals) : tokens[equals + 1].index;
  return { code: source.slice(start, endOf(last)), start, end: endOf(last) };
}

/**
 * @param {string} source
 * @returns {AnswerValue | undefined} The last value other than null, or else the last one.
 */
function finalAnswerValue(source) {
  const values = answerValuesIn(source);
  return values.findLast(({ code }) => code !== 'null' && code !== '') ?? values.at(-1);
}

/**
 * @param {string} source
 * @returns {string | undefined} What stands in place of null, even if it is no valid C#, such as 59,710.72. It is
 * empty while null stands there.
 */
function answerIn(source) {
  const code = finalAnswerValue(source)?.code;
  const literal = code?.match(/^(-?[\d_]*\.?[\d_]+(?:e[+-]?\d+)?)[dfml]?$/i)?.[1].replaceAll('_', '');
  return code === 'null' ? '' : (literal ?? code);
}

/**
 * @param {string} source
 * @param {number | undefined} number
 */
function withAnswer(source, number) {
  const isHuge = number !== undefined && Math.abs(number) >= 1e15;
  const literal = isHuge ? number.toExponential() : String(number ?? 'null');
  const value = finalAnswerValue(source);
  return value ? source.slice(0, value.start) + literal + source.slice(value.end) : source;
}

/**
 * The lines that a student has added, or written a reason on. In a cell that also asks for a number, they begin at
 * "Your reason:", and lines of code are not among them.
 * @param {string} source
 * @param {string} published The cell as it was handed out.
 * @returns {number[]} Their places in the cell.
 */
function reasonLinesIn(source, published) {
  const given = new Set(published.split('\n').map((line) => line.trim()));
  const all = source.split('\n').map((line) => line.trim());
  const check = all.findIndex((line) => line.startsWith('Exercise.Check('));
  const lines = check < 0 ? all : all.slice(0, check);
  /** @param {string} line */
  const isComment = (line) => /^\/[/*]/.test(line);
  /** @param {string} line */
  const isCode = (line) => !isComment(line) && /[;{}]\s*(?:\/\/.*)?$|^(?:\w+\??\s+)?answer\s*=/.test(line);

  const hasNumber = answerIn(published) !== undefined;
  const first = hasNumber ? lines.findIndex((line) => REASON_LABEL.test(line)) : 0;
  const lastCode = hasNumber ? lines.findLastIndex(isCode) : -1;
  const places = [...lines.keys()].filter((place) => first >= 0 && place >= first && !given.has(lines[place]));
  return places.filter((place) => lines[place] !== '' && (place > lastCode || isComment(lines[place])));
}

/**
 * @param {string} source
 * @param {string} published
 * @returns {string} The whole reason, on one line.
 */
function reasonIn(source, published) {
  const lines = source.split('\n').map((line) => line.trim());
  const words = reasonLinesIn(source, published).map((place) =>
    lines[place].replace(REASON_LABEL, '').replace(/^\s*(?:\/\/+|\/\*+)|\*+\/$/g, ''),
  );
  return onOneLine(words.join(' '));
}

/** @param {string} text */
function onOneLine(text) {
  return text.replace(/[\s\u0085]+/g, ' ').trim();
}

/**
 * The reason is a comment, so it is written on one line.
 * @param {string} source
 * @param {string} reason
 * @param {string} published
 */
function withReason(source, reason, published) {
  const written = `// Your reason: ${onOneLine(reason)}`.trim();
  const former = reasonLinesIn(source, published);
  const lines = source.split('\n');
  const label = lines.findIndex((line) => REASON_LABEL.test(line));
  const kept = lines.flatMap((line, place) => (place === label ? [written] : former.includes(place) ? [] : [line]));
  if (label < 0) {
    const check = kept.findIndex((line) => line.startsWith('Exercise.Check('));
    kept.splice(check < 0 ? kept.length : check, 0, written);
  }
  return kept.join('\n');
}

/**
 * Whether a cell does nothing but give a typed number, or none, to its published check. An earlier release's check
 * had the same key, and other mistakes or none.
 * @param {string} source
 * @param {string} original
 */
function isOnlyTyped(source, original) {
  /** @param {string} code */
  const bare = (code) => withAnswer(withReason(code, '', original), undefined).replace(/^\s*\/\/.*|\s/gm, '');
  const mistake = /,\("[\d.]+%:\w+",(?:"(?:[^"\\]|\\.)*"\+?)+\)/g;
  return !isComputed(source) && bare(source).replace(mistake, '') === bare(original).replace(mistake, '');
}

/**
 * Whether the answer is given by code, and not by a number that could have been typed.
 * @param {string} source
 */
function isComputed(source) {
  return !/^([-−+$€£]*[\d.,%\s_]+(e[+-]?\d+)?)?$/i.test(answerIn(source) ?? '');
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
