import { stat } from 'node:fs/promises';
import { type Command, InvalidArgumentError, Option } from 'commander';
import { MAX_LEVEL } from '../../formats/gzip/deflate-settings.ts';
import { attribute } from '../../inspect/attribute/attribute.ts';
import { FileError } from '../../node/file-error.ts';
import { fileSink, type Sink, stdoutSink } from '../../node/sink.ts';
import { Source } from '../../node/source.ts';
import { printLines } from '../display/output.ts';
import { EXIT } from '../exit-status.ts';
import { examples } from '../help.ts';
import { forEachInput, readWhole, STANDARD_STREAM } from '../inputs.ts';
import { htmlReport } from '../inspect/html/page.ts';
import { jsonReport } from '../inspect/json-report.ts';
import { describeFault } from '../inspect/overview.ts';
import { examine, type Subject, type SubjectOptions } from '../inspect/subject.ts';
import { type Detail, textReport } from '../inspect/text-report.ts';
import { printError, printNote } from '../print.ts';
import { formatSize, parseSize } from '../sizes.ts';
import { refuseTerminalInput } from '../terminal.ts';
import { wholeNumber } from '../whole-number.ts';

interface Flags extends Detail, Omit<SubjectOptions, 'dictionary'> {
  json?: boolean;
  dictionary?: string;
  sourceMap?: string;
  html?: string;
  force?: boolean;
}

/** A source map must fit in a string. */
const MAX_SIDE_FILE = 500e6;

const EXAMPLES = examples({
  'huffkit inspect notes.txt.gz': 'show its members and blocks',
  'huffkit inspect --codes --symbols notes.txt': 'gzip it, and show every codeword and match',
  'huffkit inspect app.js --source-map app.js.map': 'show what each module costs after gzip',
  'huffkit inspect app.js.gz --html report.html': 'colour the content by its cost',
});

export function define(command: Command): void {
  const format = new Option('--format <name>', 'read it as this, rather than as it looks');
  command
    .description(
      'Show where every bit of a gzip, zlib, raw DEFLATE or .huf file goes. Any other file is gzipped first.',
    )
    .argument('[file]', 'the input; with none, or with -, read stdin')
    .option('--codes', 'show the code tables of each block')
    .option('--symbols', 'list every literal and match')
    .option('-a, --all', 'list every member, block, package and source')
    .option('--source-map <file>', 'share the bits among the sources of a bundle')
    .option('--json', 'print JSON, with the cost of each byte')
    .option('--html <file>', 'also write a self-contained report; with -, print only that')
    .option('-f, --force', 'let the report replace a file')
    .addOption(format.choices(['gzip', 'zlib', 'raw', 'huf', 'plain']))
    .option('--dictionary <file>', 'the preset dictionary of zlib or raw DEFLATE')
    .option(
      '--level <level>',
      `the gzip level for a file that is not compressed, 0 to ${MAX_LEVEL}`,
      wholeNumber(0, MAX_LEVEL),
      6,
    )
    .addOption(
      new Option('--max-output <size>', 'refuse more content than this')
        .argParser(parseLimit)
        .default(2 ** 28, '256MiB'),
    )
    .addHelpText('after', EXAMPLES)
    .action(run);
}

function parseLimit(text: string): number {
  const size = parseSize(text);
  if (size > 2 ** 30) throw new InvalidArgumentError('The most is 1GiB.');
  return size;
}

function readAtMost(source: Source, limit: number, advice = ''): Promise<Buffer> {
  return readWhole(source, (length) => {
    if (length <= limit) return;
    throw new FileError(
      source.name,
      'EFBIG',
      `Larger than the limit of ${formatSize(limit)}. ${advice}`.trim(),
    );
  });
}

/** Reads the dictionary or the source map, which the report must not replace. */
async function readSideFile(path: string | undefined, { html }: Flags): Promise<Buffer | undefined> {
  if (path === undefined) return undefined;
  const source = await Source.open(path, { regularOnly: false });
  try {
    const target = html && (await stat(html, { bigint: true }).catch(() => undefined));
    if (target && source.isSameFile({ stats: target, path: html }))
      throw new FileError(html, 'SAME_FILE', 'Is the same file as an input.');
    return await readAtMost(source, MAX_SIDE_FILE);
  } finally {
    source.close();
  }
}

function openReport({ html, force = false }: Flags, source: Source): Promise<Sink> | undefined {
  if (html === undefined) return undefined;
  if (html === STANDARD_STREAM) return stdoutSink(source);
  return fileSink(html, source, {
    overwrite: force,
    durable: false,
    allowSpecial: true,
    modified: new Date(),
  });
}

async function* reportChunks(subject: Subject): AsyncIterable<Uint8Array> {
  yield Buffer.from(htmlReport(subject));
}

/** Says on stderr what a reader of any form of the report must not miss. */
function warn({ name, inspection, gzippedAtLevel, attribution }: Subject, command: Command): void {
  const isGiven = (option: string) => command.getOptionValueSource(option) === 'cli';
  if (isGiven('level') && gzippedAtLevel === undefined)
    printError(`${name}: Already compressed, so --level has no effect.`);
  if (isGiven('dictionary') && !['zlib', 'raw'].includes(inspection.format))
    printError(`${name}: Not zlib or raw DEFLATE, so --dictionary has no effect.`);
  if (attribution?.warning) printError(`${name}: ${attribution.warning}`);
  if (!inspection.fault) return;
  const advice = inspection.fault.code === 'DICTIONARY' ? ' Name its file with --dictionary.' : '';
  printError(`${name}: ${describeFault(inspection.fault)}${advice}`);
  process.exitCode = EXIT.failure;
}

function run(path: string | undefined, flags: Flags, command: Command): Promise<void> {
  if (flags.json && flags.html === STANDARD_STREAM) command.error('--json and --html - cannot share stdout.');
  return forEachInput([path ?? STANDARD_STREAM], { regularOnly: false }, async (source) => {
    refuseTerminalInput(source);
    const dictionary = await readSideFile(flags.dictionary, flags);
    const sourceMap = await readSideFile(flags.sourceMap, flags);
    const report = await openReport(flags, source);
    try {
      // Parity and framing can make a file larger than its content.
      const data = await readAtMost(source, 2 * flags.maxOutput + 2 ** 20, 'Raise --max-output.');
      const subject = examine(source.name, data, { ...flags, dictionary });
      if (sourceMap) subject.attribution = attribute(subject.inspection, sourceMap.toString());
      await report?.write(reportChunks(subject));
      if (flags.html !== STANDARD_STREAM) {
        await printLines((flags.json ? jsonReport : textReport)(subject, flags));
        if (report) printNote(`Wrote ${report.name}.`);
      }
      warn(subject, command);
    } finally {
      report?.close?.();
    }
  });
}
