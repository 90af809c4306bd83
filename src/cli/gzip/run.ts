import { Source } from '../../node/files/source.ts';
import { isClosedPipe } from '../failure.ts';
import { STANDARD_STREAM } from '../files/inputs.ts';
import { dieOfClosedPipe } from '../options/stand-in.ts';
import { compressInput, decompressInput, measureInput, testInput } from './actions.ts';
import { type GzipFlags, writesFiles } from './flags.ts';
import { Listing } from './listing.ts';
import { fail } from './report.ts';
import { selectFiles } from './select.ts';

/** Does each input in turn. A failure is reported, and the rest go on. */
export async function runGzip(args: string[], flags: GzipFlags): Promise<void> {
  const listing = new Listing(flags);
  for (const argument of args.length > 0 ? args : [STANDARD_STREAM]) {
    const isStdin = argument === STANDARD_STREAM;
    for (const path of isStdin ? ['stdin'] : selectFiles(argument, flags)) {
      let source: Source | undefined;
      try {
        source = await (isStdin ? Source.stdin() : Source.open(path, { regularOnly: writesFiles(flags) }));
        if (flags.list) listing.add(await measureInput(source, flags));
        else if (flags.test) await testInput(source, flags);
        else if (flags.decompress) await decompressInput(source, flags);
        else await compressInput(source, flags);
      } catch (error) {
        if (isClosedPipe(error)) return dieOfClosedPipe();
        fail(error, path);
      } finally {
        source?.close();
      }
    }
  }
  listing.end();
}
