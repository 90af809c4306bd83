import { Decoder, skipPadding } from '../../core/codec/decoder.ts';
import type { Reader } from '../../core/codec/format.ts';
import { attempt, HAS_OUTPUT } from '../../core/codec/input.ts';
import { HEADER_SIZE, startsLikeBzip2 } from '../../formats/bzip2/format.ts';
import { bzip2Reader } from '../../formats/bzip2/stream-reader.ts';

/** A decoder that treats what is not bzip2 as the bzip2 program does. */
export class LenientBunzip2 extends Decoder {
  constructor(findings: { hasGarbage: boolean }, copiesOtherData: boolean) {
    const read: Reader['read'] = function* (input, output, threads) {
      const isBzip2 = (yield* input.wait(HEADER_SIZE)) && startsLikeBzip2(input.peek(HEADER_SIZE));
      if (isBzip2 || !copiesOtherData) {
        yield* bzip2Reader({}).read(input, output, threads);
        findings.hasGarbage = (yield* attempt(skipPadding(input))) !== undefined;
        return;
      }
      while (yield* input.wait(1)) {
        output.write(input.take(input.length));
        yield HAS_OUTPUT;
      }
    };
    super({ trailing: 'ignore' }, { read });
  }
}
