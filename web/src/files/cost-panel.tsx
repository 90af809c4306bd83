import type { Fault, Inspection } from 'huffkit/inspect';
import { CostText } from './cost-text.tsx';
import { formatCount, formatWhole } from './format.tsx';

const FORMAT_NAMES = { gzip: 'gzip', zlib: 'zlib', raw: 'raw DEFLATE', huf: '.huf', bzip2: 'bzip2' };

function FaultNotice({ fault, hasContent }: { fault: Fault; hasContent: boolean }) {
  return (
    <p class="notice error" role="alert">
      <strong>
        Fault at bit {formatWhole(fault.bitOffset)} (byte {formatWhole(Math.floor(fault.bitOffset / 8))}).
      </strong>{' '}
      {fault.message}{' '}
      {hasContent ? 'All that was decoded before it is shown.' : 'Nothing was decoded before it.'}
    </p>
  );
}

export function CostPanel({ inspection }: { inspection: Inspection }) {
  const { format, size, content, overheadBits, matches, members, fault } = inspection;
  const hasContent = content.length > 0;
  const facts = [
    [
      'Format',
      inspection.format === 'huf' ? `.huf ${inspection.members[0]?.method ?? ''}` : FORMAT_NAMES[format],
    ],
    ['Compressed', formatCount(size, 'byte')],
    ['Content', formatCount(content.length, 'byte')],
    hasContent && !fault && ['Bits a byte', ((8 * size) / content.length).toFixed(2)],
    ['Blocks', formatWhole(members.reduce((count, { blocks }) => count + blocks.length, 0))],
    format !== 'huf' && format !== 'bzip2' && ['Matches', formatWhole(matches.offsets.length)],
    [fault ? 'Overhead and unread' : 'Headers and tables', formatCount(overheadBits, 'bit')],
  ].filter((fact) => fact !== false);
  return (
    <>
      <dl class="stats">
        {facts.map(([name, value]) => (
          <div key={name}>
            <dt>{name}</dt>
            <dd>{value}</dd>
          </div>
        ))}
      </dl>
      {fault && <FaultNotice fault={fault} hasContent={hasContent} />}
      {hasContent ? (
        <CostText inspection={inspection} />
      ) : (
        !fault && <p class="notice">The content is empty.</p>
      )}
    </>
  );
}
