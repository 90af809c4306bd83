import { HAS_OUTPUT, type Steps } from '../../core/input.ts';
import { startsLike } from '../../core/signatures.ts';
import { Gunzip } from '../../gzip/gunzip.ts';
import { GZIP_MAGIC, type GzipHeader, TRAILER_SIZE } from '../../gzip/gzip-header.ts';
import { Source } from '../../node/source.ts';

/** A decoder that treats what is not gzip as GNU gzip does, and notes what the command reports. */
export class FileGunzip extends Gunzip {
  /** That of the first member. */
  header: GzipHeader | undefined;
  /** The bytes in all headers and trailers. */
  framing = 0;
  /** Something other than zeros follows the last member. */
  hasGarbage = false;
  #memberOffset = 0;
  readonly #copiesOtherData: boolean;

  constructor({ copiesOtherData = false } = {}) {
    super({
      trailing: 'ignore',
      onHeader: (header) => {
        this.header ??= header;
        this.framing += this.bytesRead - this.#memberOffset + TRAILER_SIZE;
      },
      onMember: ({ offset, size }) => {
        this.#memberOffset = offset + size;
      },
    });
    this.#copiesOtherData = copiesOtherData;
  }

  protected override *decode(): Steps {
    const { input, output } = this;
    const isGzip = (yield* input.wait(GZIP_MAGIC.length)) && startsLike(GZIP_MAGIC, input.peek());
    if (isGzip || !this.#copiesOtherData) yield* super.decode();
    while (!this.hasGarbage && (yield* input.wait(1))) {
      const rest = input.take(input.length);
      if (this.#copiesOtherData) {
        output.write(rest);
        yield HAS_OUTPUT;
      } else this.hasGarbage = rest.some((byte) => byte !== 0);
    }
  }
}

/** The first header of a file, or nothing if it ends too soon. */
export async function readFirstHeader(path: string): Promise<GzipHeader | undefined> {
  const source = await Source.open(path, { regularOnly: true });
  const decoder = new FileGunzip();
  try {
    for await (const chunk of source) {
      decoder.push(chunk).pull();
      if (decoder.header) break;
    }
    return decoder.header;
  } finally {
    source.close();
  }
}
