// Sets a page's formulas with KaTeX, as Jupyter's MathJax would. The build runs this too, to name those that fail.
class Maths {
  // What one formula defines, the later ones can use.
  macros = { '\\mbox': '\\text{#1}', '\\require': '\\vphantom{\\text{#1}}' };
  numberOfLabel = new Map();
  lastNumber = 0;

  constructor(katex) {
    this.katex = katex;
  }

  // Takes each formula with its delimiters. Gives its HTML, the labels in it, and what is wrong with it, if anything.
  // All are numbered first, since a reference may come before its equation.
  set(sources) {
    const formulas = sources.map(source => {
      const tex = source.trim().slice(2, -2), isDisplay = source.trim().startsWith('\\[');
      const labels = [...tex.matchAll(/\\label\{([^}]*)\}/g)].map(found => found[1]);
      return { tex: isDisplay ? this.numbered(tex) : tex, isDisplay, labels };
    });
    return formulas.map(formula => ({ labels: formula.labels, ...this.render(formula) }));
  }

  render({ tex, isDisplay }) {
    const options = {
      displayMode: isDisplay, macros: this.macros, globalGroup: true, strict: false,
      trust: link => link.command === '\\href' && link.url.startsWith('#'),
    };
    try {
      return { html: this.katex.renderToString(this.withReferences(Maths.withDefinitions(tex)), options) };
    } catch (error) {
      return { fault: error.rawMessage ?? error.message };
    }
  }

  withReferences(tex) {
    return tex.replace(/\\label\{[^}]*\}/g, '').replace(/\\(eq)?ref\{([^}]*)\}/g, (_, brackets, label) => {
      const number = this.numberOfLabel.get(label);
      if (number === undefined) {
        throw new Error(`No equation on the page has \\label{${label}}`);
      }
      return `\\href{#${Maths.idOf(label)}}{\\text{${brackets ? `(${number})` : number}}}`;
    });
  }

  // KaTeX numbers rows by a style sheet, which no reference can read. So each row gets its number as a tag.
  numbered(tex) {
    const environment = /\\begin\{(equation|align|alignat|gather|multline|eqnarray)(\*?)\}([^]*)\\end\{\1\2\}/;
    if (!environment.test(tex)) {
      return this.tagged(tex, false);
    }
    return tex.replace(environment, (_, name, star, body) => {
      let rows = name === 'equation' ? [body] : Maths.split(body, '\\\\');
      if (name === 'eqnarray') {
        rows = rows.map(row => Maths.split(row, '&')).map(([left, ...rest]) => `${left}&${rest.join('')}`);
      }
      const isNumbered = place => !star && rows[place].trim() !== '' && (name !== 'multline' || place === rows.length - 1);
      const known = { eqnarray: 'align', multline: 'gather' }[name] ?? name;
      const tagged = rows.map((row, place) => this.tagged(row, isNumbered(place)));
      return `\\begin{${known}*}${tagged.join('\\\\')}\\end{${known}*}`;
    });
  }

  tagged(row, isNumbered) {
    const label = row.match(/\\label\{([^}]*)\}/)?.[1];
    let number = row.match(/\\tag\*?\{([^}]*)\}/)?.[1];
    const wantsNumber = label !== undefined || (isNumbered && !/\\(nonumber|notag)\b/.test(row));
    if (number === undefined && wantsNumber) {
      number = ++this.lastNumber;
      row += `\n\\tag{${number}}`;
    }
    this.numberOfLabel.set(label, number);
    return row.replace(/\\(nonumber|notag)\b/g, '');
  }

  static idOf(label) {
    return 'equation-' + label.replace(/[^A-Za-z0-9]/g, '-');
  }

  // MathJax lets a name be defined again, and KaTeX has many names of its own.
  static withDefinitions(tex) {
    return tex
      .replace(/\\DeclareMathOperator(\*?)\s*\{?(\\[a-zA-Z]+)\}?\s*(\{(?:[^{}]|\{[^{}]*\})*\})/g, '\\def$2{\\operatorname$1$3}')
      .replace(/\\(?:re)?newcommand\*?\s*(?:\{(\\[a-zA-Z]+)\}|(\\[a-zA-Z]+))/g, '\\def$1$2{}\\renewcommand{$1$2}');
  }

  // Cuts at each separator that is outside all braces and inner environments.
  static split(tex, separator) {
    const parts = [''];
    let depth = 0;
    for (const [token] of tex.matchAll(/\\begin\b|\\end\b|\\[^]|[^]/g)) {
      depth += token === '{' || token === '\\begin' ? 1 : token === '}' || token === '\\end' ? -1 : 0;
      if (token === separator && depth === 0) {
        parts.push('');
      } else {
        parts[parts.length - 1] += token;
      }
    }
    return parts;
  }
}
