// Judges a typed number by the rules that Exercise.Check wrote into the page. AnswerKey.cs has the same test.

/**
 * @typedef {object} Verdicts
 * @property {{ hash: string, percent: number, factor: number, reach: number, html: string }[]} rules
 * @property {string} otherwise
 */

const STEPS_TO_TOLERANCE = 20;

/**
 * @param {number} number
 * @param {Verdicts['rules'][number]} rule
 */
async function fitsRule(number, { hash, percent, factor, reach }) {
  const scaled = factor * number;
  const step = Math.log(1 + percent / 100) / STEPS_TO_TOLERANCE;
  const middle = Math.round(Math.log(Math.abs(scaled)) / step);
  const places = scaled === 0 ? [0] : Array.from({ length: 2 * reach + 1 }, (_, index) => middle - reach + index);
  const texts = places.map((place) => new TextEncoder().encode(`${Math.sign(scaled)} ${place}`));
  const digests = await Promise.all(texts.map((text) => crypto.subtle.digest('SHA-256', text)));
  return digests.some((digest) => {
    const bytes = [...new Uint8Array(digest, 0, hash.length / 2)];
    return bytes.map((byte) => byte.toString(16).padStart(2, '0')).join('') === hash;
  });
}

/**
 * @param {number} number
 * @param {Verdicts} verdicts
 * @returns {Promise<string>} The verdict, as HTML.
 */
async function verdictOn(number, { rules, otherwise }) {
  const shown = number.toLocaleString('en', { maximumSignificantDigits: 15 }).replace('-', '−');
  for (const rule of rules) {
    if (await fitsRule(number, rule)) {
      return rule.html.replaceAll('{number}', shown);
    }
  }
  return otherwise.replaceAll('{number}', shown);
}
