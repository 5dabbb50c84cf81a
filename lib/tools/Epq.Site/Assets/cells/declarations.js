// Finds the variables that a cell declares, and their values, without waiting for the compiler.

/**
 * @typedef {object} Declaration
 * @property {string} name
 * @property {string} code The code that gives its value.
 * @property {number} start Where that code begins in the cell.
 * @property {number} end
 */

const CODE_TOKEN =
  /\/\/.*|\/\*[\s\S]*?\*\/|@"(?:""|[^"])*"|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|[\p{L}\d_]+|[=!<>+\-*/]=|=>|\S/gu;

/**
 * Cuts code at each separator that stands outside all brackets. Comments are left out.
 * @param {string} code
 * @param {string} separators
 * @returns {RegExpExecArray[][]} The tokens of each part.
 */
function partsOfCode(code, separators) {
  /** @type {RegExpExecArray[][]} */
  const parts = [[]];
  let depth = 0;
  for (const token of code.matchAll(CODE_TOKEN)) {
    const [text] = token;
    depth += Number('([{'.includes(text)) - Number(')]}'.includes(text));
    if (depth === 0 && separators.includes(text)) {
      parts.push([]);
    } else if (!/^\/[/*]/.test(text)) {
      parts[parts.length - 1].push(token);
    }
  }
  return parts;
}

/**
 * @param {string} source
 * @returns {Declaration[]}
 */
function declarationsIn(source) {
  /** @type {Declaration[]} */
  const found = [];
  for (const part of partsOfCode(source, ',;')) {
    const equals = part.findIndex(([text]) => text === '=');
    const isInBrackets = part.slice(0, equals).some(([text]) => '({'.includes(text));
    const last = part[part.length - 1];
    if (equals > 0 && equals < part.length - 1 && !isInBrackets) {
      const start = part[equals + 1].index;
      const end = last.index + last[0].length;
      found.push({ name: part[equals - 1][0], code: source.slice(start, end), start, end });
    }
  }
  return found;
}

/**
 * @param {string} source
 * @param {string} name
 * @returns {string | undefined}
 */
function codeOfValue(source, name) {
  return declarationsIn(source).find((declared) => declared.name === name)?.code;
}

/**
 * @param {string} source
 * @param {string} name
 * @param {string} code
 * @returns {string} The cell with that code as the variable's value.
 */
function withValue(source, name, code) {
  const declared = declarationsIn(source).find((each) => each.name === name);
  return declared ? source.slice(0, declared.start) + code + source.slice(declared.end) : source;
}

/**
 * @param {string} source
 * @returns {string} The names of its variables, as a text that is the same in any order.
 */
function variablesOf(source) {
  const names = declarationsIn(source).map((declared) => declared.name);
  return names.sort().join(' ');
}

/**
 * The cell without those of its values that are plain literals. Two cells with the same outline have the same form,
 * and need the same other cells.
 * @param {string} source
 * @returns {string}
 */
function outlineOf(source) {
  let outline = source;
  for (const { code, start, end } of declarationsIn(source).reverse()) {
    if (textOfLiteral(code) !== undefined) {
      outline = outline.slice(0, start) + outline.slice(end);
    }
  }
  return outline;
}

/**
 * A literal as a reader would type it in a field.
 * @param {string} code
 * @returns {string | undefined} Nothing, if the code is not a plain literal.
 */
function textOfLiteral(code) {
  const number = code.replaceAll('_', '').match(/^(-?(?:\d+|\d*\.\d+)(?:e[+-]?\d+)?)[dfml]?$/i);
  if (number) {
    return number[1].replace(/\.0+$/, '');
  }
  if (/^"(?:\\.|[^"\\\n])*"$/.test(code)) {
    return code.slice(1, -1).replace(/\\(u[\da-fA-F]{4}|.)/g, unescaped);
  }
  if (/^@"(?:""|[^"])*"$/.test(code)) {
    return code.slice(2, -1).replaceAll('""', '"');
  }
  if (code.startsWith('[') && code.endsWith(']')) {
    return textOfList(code.slice(1, -1));
  }
  return code === 'null' ? '' : code.match(/^(?:true|false)$|(?<=^Objective\.)\w+$/)?.[0];
}

/**
 * @param {string} _
 * @param {string} sequence What follows the backslash.
 */
function unescaped(_, sequence) {
  const named = { n: '\n', r: '\r', t: '\t' }[sequence];
  return sequence.length > 1 ? String.fromCharCode(Number.parseInt(sequence.slice(1), 16)) : (named ?? sequence);
}

/**
 * An item that holds a comma stands in quotation marks.
 * @param {string} items
 * @returns {string | undefined}
 */
function textOfList(items) {
  const parts = partsOfCode(items, ',').filter((part) => part.length > 0);
  const texts = parts.map((part) => textOfLiteral(part.map(([text]) => text).join('')));
  return texts.includes(undefined)
    ? undefined
    : texts.map((text) => (text?.includes(',') ? `"${text}"` : text)).join(', ');
}
