import type { Attribution } from 'huffkit/inspect';
import { useMemo, useState } from 'preact/hooks';
import { formatShare, formatSize, formatWhole } from './format.ts';
import { type Part, partsOf } from './parts.ts';
import { Treemap } from './treemap.tsx';

const FIRST_ROWS = 8;
const MORE_ROWS = 200;

function ShareTable({ whole }: { whole: Part }) {
  const [rowCount, setRowCount] = useState(FIRST_ROWS);
  const parts = whole.children ?? [];
  const isBrief = rowCount === FIRST_ROWS;
  const allRows = parts.flatMap((part) => [part, ...(part.children ?? [])]);
  const rows = (isBrief ? parts : allRows).slice(0, rowCount);
  const topLevel = new Set(parts);
  const hasMore = rows.length < allRows.length;
  return (
    <>
      <table class="shares">
        <thead>
          <tr>
            <th scope="col">Source or package</th>
            <th scope="col" class="number optional">
              Content bytes
            </th>
            <th scope="col" class="number">
              Bits
            </th>
            <th scope="col" class="number">
              Share
            </th>
          </tr>
        </thead>
        <tbody>
          {rows.map((part) => (
            <tr class={topLevel.has(part) ? undefined : 'nested muted'}>
              <th scope="row">
                <bdi>{part.name}</bdi> {part.children && <span class="muted">package</span>}
              </th>
              <td class="number optional">{part.bytes === undefined ? '' : formatWhole(part.bytes)}</td>
              <td class="number">{formatWhole(part.bits)}</td>
              <td class="number">{formatShare(part.bits, whole.bits)}</td>
            </tr>
          ))}
        </tbody>
      </table>
      {(hasMore || !isBrief) && (
        <div class="row">
          <button type="button" onClick={() => setRowCount(hasMore ? rowCount + MORE_ROWS : FIRST_ROWS)}>
            {hasMore ? `Show more (${formatWhole(allRows.length - rows.length)} left)` : 'Show fewer'}
          </button>
        </div>
      )}
    </>
  );
}

export function Shares({ attribution }: { attribution: Attribution }) {
  const whole = useMemo(() => partsOf(attribution), [attribution]);
  const [pointed, setPointed] = useState<Part>();
  return (
    <>
      <p class="lede">
        Each area is a share of the compressed file, not the saving from removing that module: other code may
        be cheap only because it copies from it.
      </p>
      <div class="treemap-figure">
        <Treemap whole={whole} onPoint={setPointed} />
        <p class="files-note">
          {pointed ? (
            <>
              <bdi>{pointed.name}</bdi>: {formatSize(pointed.bits / 8)},{' '}
              {formatShare(pointed.bits, whole.bits)} of the file
            </>
          ) : (
            'Files of one package share a colour. Point at an area to see its full name.'
          )}
        </p>
      </div>
      <ShareTable whole={whole} />
    </>
  );
}
