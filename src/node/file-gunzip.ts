import { HAS_OUTPUT, type Steps } from '../core/input.ts';
import { startsLike } from '../core/signatures.ts';
import { Gunzip } from '../formats/gzip/gunzip.ts';
import { GZIP_MAGIC, type GzipHeader, TRAILER_SIZE } from '../formats/gzip/gzip-header.ts';
import type { Job } from './job.ts';
import { Source } from './source.ts';
import type { JobOptions } from './threads/policy.ts';
import type { TaskQueue } from './threads/task-queue.ts';
import { ThreadedGunzip } from './threads/threaded-gunzip.ts';
import { threadedJob } from './threads/threaded-job.ts';

/** What the command reports about a file, filled in as it is decoded. */
export interface Findings {
  /** That of the first member. */
  header?: GzipHeader;
  /** The bytes in all headers and trailers. */
  framing: number;
  /** Something other than zeros follows the last member. */
  hasGarbage: boolean;
}

interface Options extends JobOptions {
  copiesOtherData: boolean;
}

/** A decoder that treats what is not gzip as GNU gzip does. */
class FileGunzip extends ThreadedGunzip {
  readonly #findings: Findings;
  readonly #copiesOtherData: boolean;
  #memberOffset = 0;

  constructor(queue: TaskQueue, findings: Findings, options: Options) {
    super(queue, {
      ...options,
      trailing: 'ignore',
      onHeader: (header) => {
        findings.header ??= header;
        findings.framing += this.bytesRead - this.#memberOffset + TRAILER_SIZE;
      },
      onMember: ({ offset, size }) => {
        this.#memberOffset = offset + size;
      },
    });
    this.#findings = findings;
    this.#copiesOtherData = options.copiesOtherData;
  }

  protected override *decode(): Steps {
    const { input, output } = this;
    const isGzip = (yield* input.wait(GZIP_MAGIC.length)) && startsLike(GZIP_MAGIC, input.peek());
    if (isGzip || !this.#copiesOtherData) yield* super.decode();
    while (!this.#findings.hasGarbage && (yield* input.wait(1))) {
      const rest = input.take(input.length);
      if (this.#copiesOtherData) {
        output.write(rest);
        yield HAS_OUTPUT;
      } else this.#findings.hasGarbage = rest.some((byte) => byte !== 0);
    }
  }
}

export function fileGunzipJob(findings: Findings, options: Options): Job {
  return threadedJob(options, (queue, job) => new FileGunzip(queue, findings, { ...options, ...job }));
}

/** The first header of a file, or nothing if it ends too soon. */
export async function readFirstHeader(path: string): Promise<GzipHeader | undefined> {
  const source = await Source.open(path, { regularOnly: true });
  let first: GzipHeader | undefined;
  const decoder = new Gunzip({
    trailing: 'ignore',
    onHeader(header) {
      first ??= header;
    },
  });
  try {
    for await (const chunk of source) {
      decoder.push(chunk).pull();
      if (first) break;
    }
    return first;
  } finally {
    source.close();
  }
}
