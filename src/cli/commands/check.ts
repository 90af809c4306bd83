import { type Command, Option } from 'commander';
import { judgeCode, listReadings } from '../../codes/index.ts';
import { spellLike } from '../../codes/judge/codewords.ts';
import { repairCode } from '../../codes/judge/judge-code.ts';
import { readCodeTable } from '../../codes/tables/read.ts';
import { describeFindings, describeReadings, describeRepair } from '../codes/check-report.ts';
import * as input from '../codes/input.ts';
import { readDecodeFlag } from '../codes/messages.ts';
import { checkCovered } from '../codes/subject.ts';
import { printJson, printLines } from '../display/output.ts';
import { EXIT } from '../exit-status.ts';
import { STANDARD_STREAM } from '../files/inputs.ts';
import { examples } from '../options/help.ts';

interface Flags extends input.TableFlags {
  weights?: string;
  decode?: string;
  limit: number;
  json?: boolean;
  quiet?: boolean;
}

/** The exit status for each verdict. 1 and 2 are those of every command. */
const VERDICT_STATUS = { valid: 0, ambiguous: 3, 'not-prefix-free': 4, 'not-optimal': 5 };

const STATUSES = `
Exit status:
  ${VERDICT_STATUS.valid}  valid: prefix-free and, if there are weights, optimal
  ${EXIT.failure}  the input could not be read
  ${EXIT.usage}  a mistake in the command line
  ${VERDICT_STATUS.ambiguous}  ambiguous
  ${VERDICT_STATUS['not-prefix-free']}  uniquely decodable, but not prefix-free
  ${VERDICT_STATUS['not-optimal']}  prefix-free, but not optimal`;

const EXAMPLES = examples({
  'huffkit check a=0 b=1 c=01': 'see why it is ambiguous',
  'huffkit check code.csv --weights counts.csv': 'see how to make it optimal',
  'huffkit check 0 1 20 21 --arity 3': 'judge a ternary code',
  'huffkit check e=. t=- a=.- --decode .-.-': 'list the readings of a string',
});

export function define(command: Command): void {
  command
    .description('Judge a code: say whether it is ambiguous or wasteful, why, and how to repair it.')
    .argument('[code...]', 'pairs such as a=0 b=10, or a table; with none, or with -, read stdin')
    .option('-w, --weights <table>', "judge the cost too, by a table or by pairs such as 'a=45 b=13'")
    .option('--decode <bits>', 'list the readings of these bits')
    .option('--limit <count>', 'list at most this many readings', input.parseCount, 10)
    .option('--json', 'print the findings as JSON')
    .addOption(new Option('-q, --quiet', 'print errors only').conflicts(['json', 'decode']));
  input.addTableOptions(command).addHelpText('after', `${STATUSES}\n${EXAMPLES}`).action(run);
}

async function run(args: string[], flags: Flags, command: Command): Promise<void> {
  const digits = readDecodeFlag(flags, command);
  const path = input.fileAmong(args, command);
  if (path === STANDARD_STREAM && flags.weights === STANDARD_STREAM) {
    command.error('The code and the weights cannot both come from stdin.');
  }
  const table = await input.loadTable(path ?? args, flags, readCodeTable);
  const { codewords } = table;
  const weights =
    flags.weights === undefined
      ? table.weights
      : await input.loadWeights(flags.weights, { ...flags, symbols: [...codewords.keys()] });
  checkCovered(codewords, weights);
  const { arity = 2, limit } = flags;
  const findings = judgeCode(codewords, weights, { arity });
  process.exitCode = VERDICT_STATUS[findings.verdict];
  if (flags.quiet) return;

  const repair = repairCode(findings, codewords, weights, { arity });
  const bits = spellLike(codewords, digits ?? '');
  const found = digits === undefined ? undefined : listReadings(codewords, bits, { limit, arity });
  if (flags.json) {
    // The total can be far too large for a JSON number.
    const decoded = found && { readings: found.readings, total: String(found.total) };
    const symbols = Array.from(repair?.code ?? [], ([symbol, bits]) => ({
      symbol,
      codeword: spellLike(codewords, bits),
    }));
    // Scripts rely on the words "sound" and "mend".
    const verdict = findings.verdict === 'valid' ? 'sound' : findings.verdict;
    const mend = repair && { by: repair.by, steps: repair.steps, symbols };
    return printJson({ ...findings, verdict, code: undefined, mend, decoded });
  }
  function* report(): Iterable<string> {
    yield* describeFindings(findings, codewords, arity);
    if (found) yield* describeReadings(bits, found, codewords);
    if (repair) yield* describeRepair(repair, codewords);
  }
  return printLines(report());
}
