import { checkOptions, checkType } from '../../core/arguments.ts';
import type { Binary, Bytes } from '../../core/bytes.ts';
import { Decoder, type DecoderOptions } from '../../core/decoder.ts';
import type { Steps } from '../../core/input.ts';
import { refuseFormat, startsLike } from '../../core/signatures.ts';
import { decoderToWebStream } from '../../core/web-stream.ts';
import { GZIP_MAGIC } from './gzip-header.ts';
import { claimedGzipLength, type GzipMember, type MemberOptions, readGzipMembers } from './read-gzip.ts';
import { refuseDictionary } from './window.ts';

export interface GunzipOptions extends DecoderOptions, MemberOptions {}

/** Decompresses gzip a chunk at a time. A member's checksum comes last, so trust its content only then. */
export class Gunzip extends Decoder {
  readonly #options: MemberOptions;

  constructor(options: GunzipOptions = {}) {
    super(options);
    refuseDictionary(options);
    this.#options = {
      singleMember: checkType('singleMember', options.singleMember, 'boolean'),
      onHeader: checkType('onHeader', options.onHeader, 'function'),
      onMember: checkType('onMember', options.onMember, 'function'),
    };
  }

  /** @internal */
  protected *decode(): Steps {
    const { input } = this;
    yield* input.require(1, 'the gzip header');
    yield* input.wait(GZIP_MAGIC.length);
    if (!startsLike(GZIP_MAGIC, input.peek())) yield* refuseFormat(input, 'gzip');
    yield* readGzipMembers(input, this.output, this.#options);
  }

  /** @internal */
  protected override sizeHint(data: Uint8Array): number {
    return this.#options.singleMember ? 0 : claimedGzipLength(data);
  }
}

/**
 * Decompresses every member of a gzip file.
 * @throws {HuffkitError} for bad data, or more output than `maxOutputLength`.
 */
export function gunzip(data: Binary, options?: GunzipOptions): Bytes {
  return new Gunzip(options).whole(data);
}

/** Like `gunzip`, and also gives the members and where the last one ends. */
export function gunzipDetailed(
  data: Binary,
  options: GunzipOptions = {},
): { data: Bytes; bytesRead: number; members: GzipMember[] } {
  checkOptions(options);
  checkType('onMember', options.onMember, 'function');
  const members: GzipMember[] = [];
  const onMember = (member: GzipMember): void => {
    members.push(member);
    options.onMember?.(member);
  };
  return { ...new Gunzip({ ...options, onMember }).wholeDetailed(data), members };
}

/** A web stream that decompresses gzip. */
export function gunzipStream(options?: GunzipOptions): TransformStream<Binary, Bytes> {
  return decoderToWebStream(new Gunzip(options));
}
