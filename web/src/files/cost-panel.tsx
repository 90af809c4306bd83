import type { Fault, Inspection } from 'huffkit/inspect';
import { formatCount } from '../shared/format.ts';
import { Stats } from '../shared/parts.tsx';
import { CostText } from './cost-text.tsx';
import { formatWhole } from './format.tsx';
import { isDeflate } from './search.ts';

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
  const method = inspection.format === 'huf' ? ` ${inspection.members[0]?.method ?? ''}` : '';
  const facts = {
    Format: FORMAT_NAMES[format] + method,
    Compressed: formatCount(size, 'byte'),
    Content: formatCount(content.length, 'byte'),
    ...(hasContent && !fault && { 'Bits a byte': ((8 * size) / content.length).toFixed(2) }),
    Blocks: formatWhole(members.reduce((count, { blocks }) => count + blocks.length, 0)),
    ...(isDeflate(inspection) && { Matches: formatWhole(matches.offsets.length) }),
    [fault ? 'Overhead and unread' : 'Headers and tables']: formatCount(Math.round(overheadBits), 'bit'),
  };
  return (
    <>
      <Stats of={facts} />
      {fault && <FaultNotice fault={fault} hasContent={hasContent} />}
      {hasContent ? (
        <CostText inspection={inspection} />
      ) : (
        !fault && <p class="notice">The content is empty.</p>
      )}
    </>
  );
}
