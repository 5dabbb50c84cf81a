// Saves a homework's answers as one small file, which holds only text. 'epq mark' reads it.

/**
 * @param {Cell} cell An answer cell.
 * @returns {{ text: string, problem?: string }}
 */
function answerToHandIn({ source, answer }) {
  if (!answer || answerIn(source) === undefined) {
    return { text: reasonIn(source) ?? '' };
  }
  if (isComputed(source)) {
    return { text: '', problem: 'Code is not marked. Put null back in the cell, and type your number in the field.' };
  }
  const { number, problem } = readAnswer(answer.text, answer.asked);
  return { text: String(number ?? ''), problem };
}

/**
 * @param {LivePage} page
 * @returns {{ student: string, problem?: string }}
 */
function studentOf(page) {
  const form = page.cells.find((cell) => cell.form && codeOfValue(cell.source, 'student') !== undefined);
  const student = textOfLiteral(codeOfValue(form?.source ?? '', 'student') ?? '')?.trim() ?? '';
  const published = textOfLiteral(codeOfValue(form?.original ?? '', 'student') ?? '');
  if (form?.typed.has('student')) {
    return {
      student,
      problem: 'Press Run under your id, and check that your answers are for the numbers that it shows.',
    };
  }
  return student === '' || student === published
    ? { student, problem: 'Type your student id in the form and press Run. Your numbers depend on it.' }
    : { student };
}

/** @param {LivePage} page */
function handIn(page) {
  const { student, problem } = studentOf(page);
  const answers = page.cells.filter((cell) => cell.box.matches('.answer')).map(answerToHandIn);
  const faulty = answers.findIndex((answer) => answer.problem);
  if (problem || faulty >= 0) {
    page.say(`Nothing was saved. ${problem ?? `Question ${faulty + 1}: ${answers[faulty].problem}`}`);
    return;
  }

  const content = {
    format: 1,
    homework: page.name,
    title: page.main.querySelector('h1')?.textContent,
    student,
    saved: new Date().toISOString(),
    answers: Object.fromEntries(answers.map(({ text }, index) => [index + 1, text])),
  };
  const name = `${page.name}-${student.replace(/[^\p{L}\d-]+/gu, '_')}.json`;
  save(name, 'application/json', `${JSON.stringify(content, null, 1)}\n`);
  const empty = answers.flatMap(({ text }, index) => (text === '' ? [index + 1] : []));
  const gaps = empty.length > 0 ? ` It has no answer to question ${empty.join(', ')}.` : '';
  page.say(`Saved ${name}. Send that file to your lecturer.${gaps}`);
}
