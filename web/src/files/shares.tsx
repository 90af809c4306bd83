// What share of a bundle each of its sources takes.
import { type Attribution, type ShareNode, shareTree, type UnmappedStretch } from 'huffkit/inspect';
import { useMemo, useState } from 'preact/hooks';
import { formatPercent } from '../shared/format.ts';
import { formatSize, formatWhole, NumberHead } from './format.tsx';
import { Treemap } from './treemap.tsx';

const FIRST_ROWS = 8;
const MORE_ROWS = 200;

/** A table has room for the smallest sources, and ranks those outside packages among the packages. */
function rankedParts(attribution: Attribution): ShareNode[] {
  const { children = [] } = shareTree(attribution, { minShare: 0 });
  const parts = children.flatMap((part) => (part.kind === 'own' && part.children) || part);
  return parts.sort((a, b) => b.bits - a.bits);
}

function ShareTable({ attribution }: { attribution: Attribution }) {
  const [rowCount, setRowCount] = useState(FIRST_ROWS);
  const parts = useMemo(() => rankedParts(attribution), [attribution]);
  const isBrief = rowCount === FIRST_ROWS;
  const allRows = parts.flatMap((part) => [part, ...(part.children ?? [])]);
  const rows = (isBrief ? parts : allRows).slice(0, rowCount);
  const topLevel = new Set(parts);
  const hasMore = rows.length < allRows.length;
  return (
    <>
      <table class="shares">
        <SharesHead title="Source or package" />
        <tbody>
          {rows.map((part) => (
            <tr class={topLevel.has(part) ? undefined : 'nested muted'}>
              <th scope="row">
                <bdi>{part.name}</bdi> {part.kind === 'package' && <span class="muted">package</span>}
              </th>
              <td class="number optional">{part.bytes === undefined ? '' : formatWhole(part.bytes)}</td>
              <td class="number">{formatWhole(part.bits / 8)}</td>
              <td class="number">{formatPercent(part.bits / attribution.totalBits)}</td>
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
  const stretches: (UnmappedStretch & { chunk?: string })[] = attribution.stretches ?? [];
  return (
    <>
      <Treemap attribution={attribution} />
      <p class="lede">
        Each area is a share of the compressed size, not the saving from removing that module: other code may
        be cheap only because it copies from it.
      </p>
      <ShareTable attribution={attribution} />
      {stretches.length > 0 && (
        <>
          <h4>Large unmapped stretches</h4>
          <ul class="findings">
            {stretches.slice(0, FIRST_ROWS).map(({ chunk, offset, bits, start }) => (
              <li>
                {formatSize(bits / 8)} at byte {formatWhole(offset)}{' '}
                {chunk && (
                  <>
                    of <bdi>{chunk}</bdi>{' '}
                  </>
                )}
                begin{' '}
                <code>
                  <bdi>{start}</bdi>
                </code>
              </li>
            ))}
          </ul>
        </>
      )}
    </>
  );
}

export function SharesHead({ title }: { title: string }) {
  return (
    <thead>
      <tr>
        <th scope="col">{title}</th>
        <NumberHead isOptional>Content bytes</NumberHead>
        <NumberHead>Compressed</NumberHead>
        <NumberHead>Share</NumberHead>
      </tr>
    </thead>
  );
}
