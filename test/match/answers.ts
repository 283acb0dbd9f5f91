import { Identities } from '../../src/match/identities.ts';
import { judge } from '../../src/match/judge.ts';
import { mendAnswer } from '../../src/match/mend.ts';
import { variablesIn } from '../../src/match/variables.ts';

/** The answer of a shell that printed some text, ended with another, and has some variables bound. */
function answerOf(written, real, { printed = '', bound = {}, ...details }) {
  return {
    kind: 'answered',
    ending: real.startsWith('**') ? 'exception' : real.startsWith('* ') ? 'complaint' : 'value',
    text: `${real}\n`,
    pieces: printed ? [{ source: 'own', text: printed }] : [],
    bindings: variablesIn(written.split('\n')).map((name) => ({ name, value: bound[name] })),
    ...details,
  };
}

export const statusOf = (written, real, { varies = false, ...rest } = {}) =>
  judge(written.split('\n'), answerOf(written, real, rest), new Identities(), { varies }).status;

export const reasonOf = (written, real) =>
  judge(written.split('\n'), answerOf(written, real, {}), new Identities()).reason;

export const mended = (written, real, { varies = false, ...rest } = {}) =>
  mendAnswer(written.split('\n'), answerOf(written, real, rest), new Identities(), { varies })?.join('\n');
