// What changed between two accounts.
import { dataError } from '../../core/errors.ts';
import type { PackageShare } from '../attribute/attribute.ts';

/** What a chunk, package or source takes. */
export type NamedBits = Pick<PackageShare, 'name' | 'bits'>;

/** A build or an attribution, which may have been through JSON. */
export interface Account {
  totalBits: number;
  chunks?: NamedBits[];
  packages?: NamedBits[];
  sources?: NamedBits[];
}

/** In bits. What is new had 0 before, and what is gone has 0 after. */
export interface Change {
  name: string;
  before: number;
  after: number;
}

/** The lists hold only what changed, the largest growth first. */
export interface Growth {
  total: Change;
  chunks: Change[];
  packages: Change[];
  sources: Change[];
}

const LISTS = ['chunks', 'packages', 'sources'] as const;

/** webpack's hexadecimal hashes, and the eight characters of esbuild's and Vite's, unless they spell a word. */
const HASH = /(?<=^|[/._-])[\da-f]{8,}(?=\.[^/]*$)|(?<=[.-])(?![a-z]{8})[\w-]{8}(?=\.[^/]*$)/;

/** How a source is reached depends on where its map lies, and on whether a file or a build was inspected. */
const WAY_TO_SOURCE = /^(?:webpack:\/\/[^/]*\/)?(?:\.\.?\/)*/;

/** A name that both builds have holds no hash that changed, whatever it looks like. */
function chunkChanges(before: NamedBits[], after: NamedBits[]): Change[] {
  const earlier = new Set(before.map(({ name }) => name));
  const kept = new Set(after.map(({ name }) => name).filter((name) => earlier.has(name)));
  return changes(before, after, (name) => (kept.has(name) ? name : name.replace(HASH, '*')));
}

function checkAccount(account: Account): void {
  const isShare = (share: NamedBits): boolean =>
    typeof share?.name === 'string' && Number.isFinite(share.bits);
  const isList = (list: unknown = []): boolean => Array.isArray(list) && list.every(isShare);
  if (!Number.isFinite(account?.totalBits) || !LISTS.every((key) => isList(account[key])))
    throw dataError('FORMAT', 'format', 0, 'This is not the account of a build, or of a file.');
}

function changes(
  before: NamedBits[] = [],
  after: NamedBits[] = [],
  keyOf = (name: string) => name,
): Change[] {
  const found = new Map<string, Change>();
  for (const [side, shares] of [
    ['before', before],
    ['after', after],
  ] as const) {
    for (const share of shares) {
      const name = keyOf(share.name);
      const change = found.get(name) ?? { name, before: 0, after: 0 };
      found.set(name, change);
      change[side] += share.bits;
    }
  }
  const growthOf = (change: Change): number => change.after - change.before;
  // Shares are rounded, and move a little with whatever comes before them.
  return [...found.values()]
    .filter((change) => Math.abs(growthOf(change)) >= 8)
    .sort((a, b) => growthOf(b) - growthOf(a));
}

/**
 * What grew and what shrank. Chunks are matched by their names with `*` for a content hash.
 *
 * @throws {HuffkitError} `FORMAT` if either is no account.
 */
export function compareBuilds(before: Account, after: Account): Growth {
  for (const account of [before, after]) checkAccount(account);
  return {
    total: { name: '(total)', before: before.totalBits, after: after.totalBits },
    chunks: before.chunks && after.chunks ? chunkChanges(before.chunks, after.chunks) : [],
    packages: changes(before.packages, after.packages),
    sources: changes(before.sources, after.sources, (name) => name.replace(WAY_TO_SOURCE, '')),
  };
}
