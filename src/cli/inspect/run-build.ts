// `inspect` of a folder, or of several files.
import { inspectBuild } from '../../inspect/build/build.ts';
import { compareBuilds } from '../../inspect/build/growth.ts';
import { Source } from '../../node/files/source.ts';
import { printError } from '../display/print.ts';
import { reportFailure } from '../failure.ts';
import { jsonBuildReport, textBuildReport } from './build-report.ts';
import { BuildFolder } from './folder.ts';
import { checkBudget } from './growth.ts';
import { htmlBuildReport } from './html/page.ts';
import { type InspectFlags, openReport, present, readEarlierAccount, readSideFile } from './io.ts';

async function account(name: string, paths: string[], flags: InspectFlags): Promise<void> {
  const { level, maxOutput: maxOutputLength } = flags;
  const earlier = await readEarlierAccount(flags);
  const folder = new BuildFolder(paths);
  const listed = folder.list();
  const files = new Map(listed.map((path) => [folder.nameOf(path), () => readSideFile(path, flags)]));
  const readMap = (map: string) => {
    const path = folder.find(map);
    return path && readSideFile(path, flags);
  };
  const build = await inspectBuild(files, { level, maxOutputLength, readMap });
  // A budget must not be met by a build that failed.
  if (build.chunks.length === 0) throw new Error('There is no file to count.');

  // The report takes its permissions from an input, as it shows some of their content.
  const model = await Source.open(listed[0], { regularOnly: false });
  const report = await Promise.resolve(openReport(flags, model)).finally(() => model.close());
  try {
    const subject = { name, build, level, growth: earlier && compareBuilds(earlier, build) };
    await present(
      report,
      () => htmlBuildReport(subject),
      (flags.json ? jsonBuildReport : textBuildReport)(subject, flags),
      flags,
    );
  } finally {
    report?.close?.();
  }
  for (const chunk of build.chunks) if (chunk.warning) printError(`${chunk.name}: ${chunk.warning}`);
  checkBudget(name, build.totalBits / 8, flags.budget);
}

export function runOnBuild(paths: string[], flags: InspectFlags): Promise<void> {
  const name = paths.length === 1 ? paths[0] : `${paths[0]} and ${paths.length - 1} more`;
  return account(name, paths, flags).catch((error) => reportFailure(error, name));
}
