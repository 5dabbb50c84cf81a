// The front page's search, over the headings and prose of every page and over the glossary.

/**
 * @typedef {object} SearchEntry One section of a page, or one term of the glossary.
 * @property {string} page
 * @property {string} heading
 * @property {string} link
 * @property {string} text
 */

const MOST_RESULTS = 20;

/**
 * Capitals and accents make no difference, and neither does -ise for -ize. Each character keeps its place.
 * @param {string} text
 */
function foldedForSearch(text) {
  const plain = text.replace(/[^\0-~]/g, (letter) => letter.normalize('NFD')[0]);
  return plain
    .toLowerCase()
    .replace(/[’']/g, ' ')
    .replace(/[–‐‑]/g, '-')
    .replace(/(?<=[iy])z(?=[eai])/g, 's');
}

/**
 * @param {string} word
 * @returns {string} A pattern for its singular or plural, with or without hyphens inside.
 */
function patternOfWord(word) {
  const stem = word.replace(/(?<=.{3})(?:ies|y|(?<=s|x|ch|sh)es|(?<!s)s)$/, '');
  return [...stem].join('-?');
}

/**
 * Every word must begin a word of the entry, or else the words must be there as one. A match in a heading counts for most, and then the whole phrase.
 * @param {SearchEntry[]} entries
 * @param {string} query
 * @returns {{ entry: SearchEntry, excerpt: string }[]} The best first.
 */
function searchFor(entries, query) {
  const words = foldedForSearch(query).match(/[\p{L}\d]+/gu) ?? [];
  const stems = words.map(patternOfWord);
  const patterns = [stems.join('(?:y|ies|e?s)?[\\s-]*'), ...stems].map(
    (stem) => new RegExp(`(?<![\\p{L}\\d])${stem}`, 'u'),
  );
  const [phrase, ...each] = patterns;
  const found = entries.flatMap((entry) => {
    const heading = foldedForSearch(entry.heading);
    const text = foldedForSearch(entry.text);
    const whole = `${heading} ${text}`;
    if (words.length === 0 || !(phrase.test(whole) || each.every((word) => word.test(whole)))) {
      return [];
    }
    const inHeading = phrase.test(heading) ? 1 : each.filter((word) => word.test(heading)).length / each.length;
    const place = patterns.map((pattern) => text.search(pattern)).find((index) => index >= 0) ?? 0;
    return [{ entry, score: 4 * inHeading + Number(phrase.test(text)), excerpt: excerptOf(entry.text, place) }];
  });
  return found.sort((one, other) => other.score - one.score);
}

/**
 * @param {string} text
 * @param {number} place
 */
function excerptOf(text, place) {
  const start = place < 60 ? 0 : text.indexOf(' ', place - 60) + 1;
  const end = text.indexOf(' ', place + 120);
  return `${start > 0 ? '… ' : ''}${text.slice(start, end < 0 ? undefined : end)}${end < 0 ? '' : ' …'}`;
}

/** @returns {SearchEntry[]} */
function glossaryEntries() {
  return [...document.querySelectorAll('#glossary tbody tr')].map((row) => ({
    page: 'Glossary',
    heading: row.children[0].textContent,
    link: row.querySelector('a')?.getAttribute('href') ?? '#glossary',
    text: row.children[1]?.textContent ?? '',
  }));
}

/**
 * The pages' text is a script, since a page on disk may load nothing else. It is loaded at the first search.
 * @param {HTMLElement} box
 */
function connectSearch(box) {
  const field = /** @type {HTMLInputElement} */ (box.querySelector('input'));
  const status = element('p', { role: 'status' });
  const list = element('ol');
  /** @type {Promise<void> | undefined} */
  let loading;
  box.append(status, list);
  const search = async () => {
    loading ??= loadScript(String(box.dataset.source));
    const trouble = await loading.catch((/** @type {Error} */ error) => error.message);
    const results = searchFor([...glossaryEntries(), ...(window.epqSearch ?? [])], field.value);
    const items = results.slice(0, MOST_RESULTS).map(({ entry, excerpt }) => {
      const link = element('a', { href: entry.link }, entry.heading);
      return element('li', {}, link, ' ', element('small', {}, entry.page), element('p', {}, excerpt));
    });
    const count =
      results.length > MOST_RESULTS
        ? `The best ${MOST_RESULTS} of ${results.length} results`
        : `Results: ${results.length}`;
    const summary = results.length > 0 ? count : 'Nothing was found. Try fewer words, or shorter ones.';
    status.textContent = trouble ?? (field.value.trim() === '' ? '' : summary);
    list.replaceChildren(...items);
  };
  field.addEventListener('input', search);

  // Back from a result finds the query in the page's history.
  addEventListener('click', () => history.replaceState({ query: field.value }, ''));
  if (history.state?.query) {
    field.value = history.state.query;
    search();
  }
}
