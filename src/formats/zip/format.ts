import { littleEndian, startsLike } from '../../core/bytes.ts';
import type { Format } from '../../core/codec/format.ts';
import { END, LOCAL_HEADER } from './records/numbers.ts';

/** An archive has many contents, so it is not in the list that `decompress` reads. An empty one begins with its end. */
export const zipFormat: Format<'zip'> = {
  name: 'zip',
  title: 'ZIP',
  suffixes: { '.zip': '' },
  signatureLength: 4,
  recognizes: (start) => [LOCAL_HEADER, END].some((record) => startsLike(littleEndian(record, 4), start)),
};
