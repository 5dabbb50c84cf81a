// Saves a homework's answers as one small file, which holds only text. 'epq mark' reads it.

/**
 * @typedef {object} AnswerToHandIn
 * @property {string} text The number or, if the question asks only for words, the words.
 * @property {string} [reason] The words, if it asks for both.
 * @property {string} [problem]
 */

/**
 * @param {Cell} cell An answer cell.
 * @returns {Promise<AnswerToHandIn>}
 */
async function answerToHandIn(cell) {
  const { source, original, answer } = cell;
  const reason = reasonIn(source, original);
  if (!answer || answerIn(original) === undefined) {
    return { text: reason };
  }
  const number = isComputed(source) ? await computedAnswer(cell, answer) : typedAnswer(cell, answer);
  return { ...number, reason: REASON_LABEL.test(original) ? reason : undefined };
}

/**
 * @param {Cell} cell
 * @param {AnswerFields} answer
 * @returns {AnswerToHandIn}
 */
function typedAnswer({ source, original }, answer) {
  const { number, problem } = readAnswer(answer.text, answer.asked);
  const isUntouched = withReason(source, '', original).trim() === withReason(original, '', original).trim();
  if (answer.text === '' && !isUntouched) {
    return {
      text: '',
      problem: 'Its cell was changed, but gives no answer. Type your number in its field, or press Reset cell.',
    };
  }
  return { text: String(number ?? ''), problem };
}

/**
 * The student must have seen the number. So a cell that has not run on today's inputs is run, and nothing is saved yet.
 * @param {Cell} cell
 * @param {AnswerFields} answer
 * @returns {Promise<AnswerToHandIn>}
 */
async function computedAnswer(cell, answer) {
  const current = () => (answer.computed?.inputs === cell.page.inputs().get(cell) ? answer.computed?.text : undefined);
  const seen = current();
  if (seen === undefined) {
    await cell.page.run(cell);
  }
  if (!Number.isFinite(Number(current()))) {
    return {
      text: '',
      problem: 'Its code gives no number. Correct the code, or press Reset cell and type your number.',
    };
  }
  return seen === undefined
    ? { text: '', problem: `Its code has now run, and gives ${current()}. Check that, and press Hand in again.` }
    : { text: seen };
}

/**
 * @param {LivePage} page
 * @param {StudentPage} student
 */
async function handIn(page, student) {
  page.endTyping();
  const id = student.typedId;
  if (student.obstacle) {
    page.say(`Nothing was saved. ${student.obstacle}`);
    return;
  }

  const cells = page.cells.filter((cell) => cell.box.matches('.answer'));
  /** @type {AnswerToHandIn[]} */
  const answers = [];
  for (const cell of cells) {
    answers.push(await answerToHandIn(cell));
  }
  const problems = answers.flatMap(({ problem }, index) => (problem ? [`Question ${index + 1}: ${problem}`] : []));
  if (problems.length > 0) {
    page.say(`Nothing was saved. ${problems.join(' ')}`);
    return;
  }

  /** @param {(string | undefined)[]} values */
  const byQuestion = (values) => Object.fromEntries(values.map((value, index) => [index + 1, value]));
  const content = {
    format: 1,
    homework: page.name,
    title: page.main.querySelector('h1')?.textContent,
    draw: page.main.dataset.draw,
    student: id,
    saved: new Date().toISOString(),
    answers: byQuestion(answers.map(({ text }) => text)),
    reasons: byQuestion(answers.map(({ reason }) => reason)),
    ids: byQuestion(cells.map((cell) => cell.box.dataset.id)),
  };
  const name = `${page.name}-${id.replace(/[^\p{L}\d-]+/gu, '_')}.json`;
  save(name, 'application/json', `${JSON.stringify(content, null, 1)}\n`);
  const empty = answers.flatMap(({ text }, index) => (text === '' ? [index + 1] : []));
  const unreasoned = answers.flatMap(({ text, reason }, index) => (text !== '' && reason === '' ? [index + 1] : []));
  const gaps = [
    empty.length > 0 ? ` It has no answer to question ${empty.join(', ')}.` : '',
    unreasoned.length > 0 ? ` It has no reason for question ${unreasoned.join(', ')}.` : '',
  ].join('');
  page.say(
    `Saved ${name}. Send that file to your lecturer.${gaps} On a shared computer, then press Clear this computer.`,
  );
}
