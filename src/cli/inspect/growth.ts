// --against and --budget.
import { type Account, type Change, compareBuilds, type Growth } from '../../inspect/build/growth.ts';
import { FileError } from '../../node/files/file-error.ts';
import { printError } from '../display/print.ts';
import { showCount } from '../display/show.ts';
import { EXIT } from '../exit-status.ts';
import { firstRows, type Table } from './table.ts';

const showBytes = (bits: number): string => showCount(Math.round(bits / 8));

const showChange = ({ before, after }: Change): string =>
  `${after < before ? '-' : '+'}${showBytes(Math.abs(after - before))}`;

/** Reads what --json printed, for a build or for one file. PowerShell redirects it as UTF-16. */
export function readAccount(path: string, bytes: Uint8Array, level?: number): Account {
  try {
    const json = JSON.parse(new TextDecoder(bytes[0] === 0xff ? 'utf-16le' : 'utf-8').decode(bytes));
    const account = json.members ? (json.attribution ?? { totalBits: 8 * json.size }) : json;
    compareBuilds(account, { totalBits: 0 });
    const { gzippedAtLevel: earlier } = json;
    if (Number.isInteger(earlier) && earlier !== level)
      printError(
        `${path}: Was gzipped at level ${earlier}. To compare like with like, use --level ${earlier}.`,
      );
    return account;
  } catch {
    throw new FileError(path, 'FORMAT', "Is not what 'huffkit inspect --json' prints.");
  }
}

export function describeGrowth({ total }: Growth): string {
  return `Change: ${showChange(total)} bytes, from ${showBytes(total.before)}.`;
}

export function growthTables(growth: Growth | undefined, limit: number): Table[] {
  if (!growth) return [];
  const row = (change: Change) => [
    change.before > 0 ? showBytes(change.before) : 'new',
    change.after > 0 ? showBytes(change.after) : 'gone',
    showChange(change),
    change.name,
  ];
  return Object.entries({ package: growth.packages, source: growth.sources, chunk: growth.chunks })
    .filter(([, changes]) => changes.length > 0)
    .map(([part, changes]) => ({
      title: `Change by ${part}, in compressed bytes`,
      columns: { before: 'right', now: 'right', change: 'right', [part]: 'left' },
      ...firstRows(changes, limit, row),
    }));
}

export function checkBudget(name: string, size: number, budget = Infinity): void {
  if (size <= budget) return;
  printError(
    `${name}: ${showCount(size)} bytes is ${showCount(size - budget)} over the budget of ${showCount(budget)}.`,
  );
  process.exitCode ||= EXIT.overBudget;
}
