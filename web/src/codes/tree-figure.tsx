import type { ComponentChildren } from 'preact';
import { useMemo, useRef } from 'preact/hooks';
import { download } from '../shared/download.ts';
import { useViewport } from '../shared/viewport.ts';
import { exportSvg } from './export-svg.ts';
import type { Branch } from './forest.ts';
import { useLighting } from './lighting.tsx';
import { layOutForest, type Placed } from './tree-layout.ts';
import './tree-figure.css';

/** The attribute is for an exported file; the style is what browsers animate. */
function placeAt(x: number, y: number) {
  return { transform: `translate(${x} ${y})`, style: { transform: `translate(${x}px, ${y}px)` } };
}

function Edge({ node: { data, edge }, isLit }: { node: Placed; isLit: boolean }) {
  if (!edge) return null;
  return (
    <g class={data.vacant ? 'edge unused' : 'edge'} data-lit={isLit ? '' : undefined}>
      <path d={edge.path} />
      {data.digit && (
        <g {...placeAt(edge.label.x, edge.label.y)}>
          <circle r="7" />
          <text y="4">{data.digit}</text>
        </g>
      )}
    </g>
  );
}

function Node({ node, isLit }: { node: Placed; isLit: boolean }) {
  const { lights } = useLighting();
  const { x, y, data, label, width, height, note } = node;
  const { symbol } = data;
  const kind = data.vacant ?? (data.children ? 'inner' : symbol === undefined ? 'group' : 'leaf');
  const radius = kind === 'inner' || kind === 'stub' ? height / 2 : 6;
  const box = (margin: number) => ({
    x: -width / 2 - margin,
    y: -height / 2 - margin,
    width: width + 2 * margin,
    height: height + 2 * margin,
    rx: radius + margin,
  });
  return (
    <g
      class={`node ${kind}`}
      {...placeAt(x, y)}
      {...(symbol === undefined ? undefined : lights(symbol))}
      data-lit={isLit ? '' : undefined}
    >
      {data.marked && <rect class="mark" {...box(height > 24 ? 4 : 2)} />}
      <rect class="body" {...box(0)} />
      <text class="label" y="5">
        {label}
      </text>
      {note && (
        <text class="weight" x={note.x} y={note.y}>
          {note.text}
        </text>
      )}
    </g>
  );
}

interface TreeFigureProps {
  forest: Branch[];
  /** Other steps that the figure keeps room for, so that it holds still while it is stepped through. */
  roomFor?: Branch[][];
  label: string;
  fileName: string;

  /** A heading and controls, which stand above the figure, where a change in its height cannot move them. */
  children: ComponentChildren;
}

export function TreeFigure({ forest, roomFor, label, fileName, children }: TreeFigureProps) {
  const { lit } = useLighting();
  const { ref, room } = useViewport();
  const { nodes, left, width, height, scale } = useMemo(
    () => layOutForest(forest, roomFor ?? [], room),
    [forest, roomFor, room],
  );
  const end =
    nodes.find(({ data }) => lit !== undefined && data.symbol === lit) ??
    nodes.find(({ data }) => data.reached);
  const isLit = ({ data }: Placed): boolean => end?.lineage.includes(data) ?? false;

  const figure = useRef<SVGSVGElement>(null);
  const save = (): void => download(fileName, exportSvg(figure.current as SVGSVGElement), 'image/svg+xml');
  return (
    <>
      {children}
      <figure class="scroll tree-frame" ref={ref}>
        {room > 0 && (
          <svg
            ref={figure}
            class="code-tree"
            role="img"
            aria-label={label}
            viewBox={`${left} 0 ${width} ${height}`}
            width={Math.floor(width * scale)}
          >
            <g>
              {nodes.map((node) => (
                <Edge key={node.data.id} node={node} isLit={isLit(node)} />
              ))}
            </g>
            <g>
              {nodes.map((node) => (
                <Node key={node.data.id} node={node} isLit={isLit(node)} />
              ))}
            </g>
          </svg>
        )}
      </figure>
      <button type="button" class="tree-export" onClick={save}>
        Export SVG
      </button>
    </>
  );
}
