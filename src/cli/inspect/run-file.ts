// `inspect` of one file.
import type { Command } from 'commander';
import { attribute, isUnreadCopy } from '../../inspect/attribute/attribute.ts';
import { attributeByOwnMap, type MappedFile } from '../../inspect/build/chunk.ts';
import { mapText } from '../../inspect/build/find-map.ts';
import { compareBuilds } from '../../inspect/build/growth.ts';
import type { Source } from '../../node/files/source.ts';
import { printError } from '../display/print.ts';
import { refuseTerminalInput } from '../display/terminal.ts';
import { EXIT } from '../exit-status.ts';
import { forEachInput } from '../files/inputs.ts';
import { isArchive } from '../zip/archives.ts';
import { BuildFolder } from './folder.ts';
import { checkBudget } from './growth.ts';
import { htmlReport } from './html/page.ts';
import * as io from './io.ts';
import { jsonReport } from './json-report.ts';
import { describeFault, legendOf } from './overview.ts';
import { examineEntry, inspectArchive } from './run-archive.ts';
import { examine, type Subject } from './subject.ts';
import { textReport } from './text-report.ts';

/** Says on stderr what a reader of any form of the report must not miss. */
function warn(
  { name, inspection, gzippedAtLevel }: Subject,
  mapWarning: string | undefined,
  command: Command,
): void {
  const isGiven = (option: string) => command.getOptionValueSource(option) === 'cli';
  if (isGiven('level') && gzippedAtLevel === undefined)
    printError(`${name}: Already compressed, so --level has no effect.`);
  if (isGiven('dictionary') && !legendOf(inspection).takesDictionary)
    printError(`${name}: Not zlib or raw DEFLATE, so --dictionary has no effect.`);
  if (mapWarning) printError(`${name}: ${mapWarning}`);
  if (isUnreadCopy(name) && gzippedAtLevel !== undefined)
    printError(`${name}: Brotli and zstd are not read, so it was taken as it is.`);
  if (!inspection.fault) return;
  const advice = inspection.fault.code === 'DICTIONARY' ? ' Name its file with --dictionary.' : '';
  printError(`${name}: ${describeFault(inspection.fault)}${advice}`);
  process.exitCode = EXIT.failure;
}

async function mapFile(
  source: Source,
  { name, inspection }: Subject,
  flags: io.InspectFlags,
): Promise<MappedFile> {
  if (flags.sourceMap) {
    const map = mapText(await io.readSideFile(flags.sourceMap, flags));
    const attribution = attribute(inspection, map, { name });
    return { attribution, warning: attribution.warning };
  }
  if (flags.sourceMap === false || isUnreadCopy(name)) return {};
  // stdin and an entry have no folder, so their map can only be inline.
  const folder = source.isStdin || flags.entry !== undefined ? undefined : new BuildFolder([name]);
  const mapped = await attributeByOwnMap(folder?.nameOf(name) ?? name, inspection, (map) => {
    const path = folder?.find(map);
    return path && io.readSideFile(path, flags);
  });
  return mapped.warning && !mapped.attribution
    ? { warning: `${mapped.warning} --source-map can name one.` }
    : mapped;
}

export function runOnFile(path: string, flags: io.InspectFlags, command: Command): Promise<void> {
  return forEachInput([path], { regularOnly: false }, async (source) => {
    refuseTerminalInput(source);
    const dictionary =
      flags.dictionary === undefined ? undefined : await io.readSideFile(flags.dictionary, flags);
    const earlier = await io.readEarlierAccount(flags);
    const report = await io.openReport(flags, source);
    try {
      const { entry, format, maxOutput } = flags;
      if (entry === undefined && !format && source.stats.isFile() && (await isArchive(source))) {
        await inspectArchive(source, report, flags);
        return checkBudget(source.name, source.size ?? 0, flags.budget);
      }
      // Parity and framing can make a file larger than its content.
      const read = () => io.readAtMost(source, 2 * maxOutput + 2 ** 20, 'Raise --max-output.');
      const options = { ...flags, dictionary };
      const subject =
        entry === undefined
          ? examine(source.name, await read(), options)
          : await examineEntry(source, entry, options);
      const { size } = subject.inspection;
      const { attribution, warning } = await mapFile(source, subject, flags);
      subject.attribution = attribution;
      subject.growth = earlier && compareBuilds(earlier, attribution ?? { totalBits: 8 * size });
      await io.present(
        report,
        () => htmlReport(subject),
        (flags.json ? jsonReport : textReport)(subject, flags),
        flags,
      );
      warn(subject, warning, command);
      checkBudget(source.name, size, flags.budget);
    } finally {
      report?.close?.();
    }
  });
}
