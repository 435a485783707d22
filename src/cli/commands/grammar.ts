// `spec-lint grammar parse`, `sample` and `check`
import { InputError } from '../../base/errors.js';
import { didYouMean } from '../../base/suggest.js';
import { runBytes, runFile, variantFinder } from '../../grammar-runner/files.js';
import type { Ran } from '../../grammar-runner/results.js';
import { samplesOf, samplesText } from '../../grammar-runner/samples.js';
import { resultText } from '../../grammar-runner/text.js';
import { parseArguments } from '../arguments.js';
import { type Installation, jsonText, print, printError, readStdin } from '../environment.js';
import { checkCommand } from './grammar-check.js';
import { COMMON_OPTIONS, isJson, openGrammar, statusOf } from './grammar-options.js';
import { type Command, EXIT } from '../run.js';

async function parseCommand(installation: Installation, args: string[]): Promise<number> {
  const { values, positionals } = parseArguments(args, {
    ...COMMON_OPTIONS,
    start: { type: 'string' },
    tree: { type: 'boolean' },
  });
  const json = isJson(values);
  const { shown, close } = openGrammar(installation, values);
  const { start, tree, variant } = values;
  shown.language.engine(variant).rule(start);
  close();
  const variantOf = variantFinder(shown.language);
  const all: Ran[] = [];
  for (const file of positionals.length > 0 ? positionals : ['-']) {
    const ran =
      file === '-'
        ? runBytes(shown, '<stdin>', await readStdin(), { start, tree, variant })
        : runFile(shown, file, { start, tree, variant: variant ?? variantOf(file) });
    if (!json) print(resultText(shown.language, ran));
    all.push(json ? ran : { result: { file, verdict: ran.result.verdict } });
  }
  if (json) print(jsonText({ results: all.map(({ result }) => result) }));
  return statusOf(all);
}

function sampleCommand(installation: Installation, args: string[]): number {
  const { values, positionals } = parseArguments(args, {
    ...COMMON_OPTIONS,
    deep: { type: 'boolean' },
  });
  const [name, second] = positionals;
  if (second !== undefined)
    throw new InputError(`Name one production, not both ${name} and ${second}.`);
  const json = isJson(values);
  const { shown, close } = openGrammar(installation, values);
  const samples = samplesOf(shown, name, {
    variant: values.variant,
    deep: values.deep ?? name === undefined,
  });
  close();
  if (json) print(jsonText(samples));
  else {
    const { sentences, notes } = samplesText(shown.language, samples);
    print(sentences);
    printError(notes);
  }
  if (samples.gaps.length > 0) return EXIT.couldNotRun;
  return samples.sentences.length > 0 ? EXIT.clean : EXIT.findings;
}

const COMMANDS = new Map<string, Command>([
  ['parse', parseCommand],
  ['sample', sampleCommand],
  ['check', checkCommand],
]);

export async function grammarCommand(
  installation: Installation,
  [name = '', ...args]: string[],
): Promise<number> {
  const command = COMMANDS.get(name);
  if (command) return command(installation, args);
  const hint = didYouMean(name, COMMANDS.keys()) || ' See `spec-lint --help`.';
  throw new InputError(`Follow \`spec-lint grammar\` with parse, sample or check.${hint}`);
}
