// For Node, after maths.js: reads each page's formulas from a file, and writes each one's fault, or null, over it.
const files = require('fs');
const [katexFolder, path] = process.argv.slice(2);
const pages = JSON.parse(files.readFileSync(path, 'utf8'));
const faultsOf = sources => new Maths(require(katexFolder)).set(sources).map(formula => formula.fault ?? null);
files.writeFileSync(path, JSON.stringify(pages.map(faultsOf)));
