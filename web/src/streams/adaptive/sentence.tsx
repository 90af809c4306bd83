import type { AdaptiveStep } from 'huffkit/codes';
import { formatCount } from '../../shared/format.ts';
import { Quote } from '../player.tsx';
import type { Frame, TreeNode } from './frames.ts';

function NodeName({ node }: { node: TreeNode }) {
  return node.symbol === undefined ? <>an inner node</> : <Quote text={node.symbol} />;
}

function Sending({ step: { symbol, isNew, codeword, bits } }: { step: AdaptiveStep<string> }) {
  const spelled = formatCount(bits.length - codeword.length, 'bit');
  const path = <code>{codeword}</code>;
  return (
    <>
      <Quote text={symbol} /> {!isNew && <>is in the tree, so only the path to its leaf is sent: {path}.</>}
      {isNew && codeword === '' && <>is the first character, so it is spelled out in {spelled}.</>}
      {isNew && codeword !== '' && (
        <>
          is not in the tree yet. Send the path to “new”, {path}, then spell it out in {spelled}.
        </>
      )}
    </>
  );
}

export function AdaptiveSentence({ frame, steps }: { frame: Frame; steps: AdaptiveStep<string>[] }) {
  const step = steps[frame.index];
  const [first, second] = frame.marked.map((place) => frame.tree[place]);
  switch (frame.kind) {
    case 'start':
      return <>Both sides begin with one node, “new”, which stands for every character not yet seen.</>;
    case 'send':
      return <Sending step={step} />;
    case 'grow':
      return (
        <>
          “New” moves down a level to make room for a leaf for <Quote text={step.symbol} />.
        </>
      );
    case 'swap':
      return (
        <>
          Swap: <NodeName node={first} /> is about to outweigh{' '}
          {first.children && second.children ? 'another' : <NodeName node={second} />}, the first node of
          weight {first.weight} from the top, so they trade places
          {first.children || second.children ? ', subtrees and all' : ''}.
        </>
      );
    case 'count':
      return (
        <>
          <Quote text={step.symbol} /> has now been seen{' '}
          {first.weight === 1 ? 'once' : `${first.weight} times`}: every node from its leaf to the root has
          gained 1.{frame.index === steps.length - 1 && ' That was the last character.'}
        </>
      );
  }
}
