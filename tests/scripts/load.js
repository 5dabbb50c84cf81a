// Loads the site's scripts as a page does, into one scope, so that Node can test those that need no page.
const { readdirSync, readFileSync } = require('node:fs');
const { basename, join } = require('node:path');

const ASSETS = join(__dirname, '../../lib/tools/Epq.Site/Assets');

/** These act as soon as they are loaded. Every other script only declares things. */
const ACTING = ['site.js', 'typeset.js', 'paper.js', 'check-maths.js'];

const paths = readdirSync(ASSETS, { recursive: true, encoding: 'utf8' });
const scripts = paths.filter((path) => path.endsWith('.js') && !ACTING.includes(basename(path)));
const source = scripts.map((path) => readFileSync(join(ASSETS, path), 'utf8')).join('\n');
const names = [...source.matchAll(/^(?:class|(?:async )?function) (\w+)/gm)].map((declaration) => declaration[1]);

module.exports = new Function(`'use strict';\n${source}\nreturn { ${names.join(', ')} };`)();
