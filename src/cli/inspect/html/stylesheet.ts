const NARROW = '(max-width: 640px)';

// The costs (c0 to c5) differ in lightness, so they keep their order under any kind of colour blindness.
export const STYLESHEET = `
:root {
  color-scheme: light dark;
  --page: #f5f6f8; --card: #fff; --ink: #1a1f27; --soft: #566070; --line: #dde1e7; --accent: #2668a8;
  --alert: #fdeedd; --alert-line: #b45309;
  --c0: #f4f8fd; --c1: #d3e6f8; --c2: #f5d77a; --c3: #f0a04b; --c4: #ad4a12; --c5: #5f1f0a; --on-costly: #fff;
  --own: #9fd0f0; --p0: #f3c56b; --p1: #7fcfb6; --p2: #e3b4cf; --p3: #f5eea0; --p4: #eda277; --rest: #d9dde3;
}
@media (prefers-color-scheme: dark) {
  :root {
    --page: #0f1216; --card: #181c22; --ink: #e8ebef; --soft: #9ba5b3; --line: #2d343e; --accent: #6db1ee;
    --alert: #372612; --alert-line: #f0a04b;
    --c0: #141b26; --c1: #1d3557; --c2: #4a5470; --c3: #7a6534; --c4: #d9a441; --c5: #ffe98a; --on-costly: #14171c;
    --own: #1d5580; --p0: #75530d; --p1: #145c49; --p2: #743d5d; --p3: #57551f; --p4: #853c12; --rest: #39404b;
  }
}
* { box-sizing: border-box }
body { margin: 0; background: var(--page); color: var(--ink); font: 15px/1.5 system-ui, sans-serif }
main { max-width: 1040px; margin: auto; padding: 32px 20px }
h1 { margin: 0 0 12px; font-size: 26px; line-height: 1.25; overflow-wrap: anywhere }
h2 { margin: 0 0 8px; font-size: 17px }
section, dl div { padding: 16px 20px; border: 1px solid var(--line); border-radius: 10px; background: var(--card) }
section { margin-top: 16px }
dl { display: grid; grid-template-columns: repeat(4, 1fr); gap: 12px; margin: 16px 0 0 }
dd { margin: 0; font-size: 22px; font-weight: 600 }
dt, .note, figcaption, .axis, th { color: var(--soft); font-size: 13px }
.note { margin: 6px 0 }
.alert { padding: 10px 14px; border-left: 4px solid var(--alert-line); background: var(--alert); overflow-wrap: anywhere }
.scroll { max-height: 560px; overflow: auto }
table { width: 100%; border-collapse: collapse; font-size: 14px; font-variant-numeric: tabular-nums }
th, td { padding: 5px 10px; border-bottom: 1px solid var(--line); text-align: left; white-space: nowrap }
th { position: sticky; top: 0; background: var(--card); font-weight: 500 }
tr:last-child td { border: 0 }
.left:first-child { min-width: 130px; white-space: normal; overflow-wrap: anywhere }
.right { text-align: right }
figure { margin: 0 }
svg { display: block; width: 100%; height: 80px; border-bottom: 1px solid var(--soft); fill: var(--accent) }
.axis { display: flex; justify-content: space-between }
.legend { display: flex; flex-wrap: wrap; align-items: center; gap: 3px; font-size: 13px }
.legend span { padding: 1px 6px; border: 1px solid var(--line); border-radius: 4px }
.legend span:first-child { margin-left: 6px }
pre {
  max-height: 480px; margin: 0 0 8px; padding: 10px; overflow: auto; border: 1px solid var(--line); border-radius: 6px;
  font: 13px/1.45 ui-monospace, monospace; white-space: break-spaces; word-break: break-all; tab-size: 4;
}
summary { padding: 4px 0; cursor: pointer; font-size: 14px }
.c0 { background: var(--c0) } .c1 { background: var(--c1) } .c2 { background: var(--c2) } .c3 { background: var(--c3) }
.c4 { background: var(--c4) } .c5 { background: var(--c5) } .c4, .c5 { color: var(--on-costly) }
.treemap { position: relative; margin-top: 10px }
.treemap.narrow { display: none }
.treemap div { position: absolute; overflow: hidden; font-size: 12px; line-height: 14px }
.treemap p { margin: 0; padding: 2px 4px; overflow-wrap: anywhere }
.tile { container-type: size; box-shadow: inset 0 0 0 0.5px var(--card) }
.tile b { font-weight: 500 } .tile span { display: block; white-space: nowrap } .tile.under p { margin-top: 18px }
.treemap .group { background: none; box-shadow: inset 0 0 0 1.5px var(--card); pointer-events: none }
.group p { overflow: hidden; background: var(--ink); color: var(--card); opacity: 0.8; text-overflow: ellipsis; white-space: nowrap }
.is-source p { overflow: hidden; text-overflow: ellipsis; white-space: nowrap }
@container (max-width: 40px) { .is-source p { display: none } }
@container (max-height: 46px) { .tile span { display: none } .tile.under p { display: none } }
@container (max-width: 56px) { .tile p { padding: 1px 2px; font-size: 10px; line-height: 11px } .tile span { display: none } }
@container (max-width: 24px) or (max-height: 14px) { .tile p { display: none } }
.own { background: var(--own) } .rest { background: var(--rest) } .p0 { background: var(--p0) }
.p1 { background: var(--p1) } .p2 { background: var(--p2) } .p3 { background: var(--p3) } .p4 { background: var(--p4) }
@media ${NARROW} {
  main { padding: 20px 10px }
  .treemap.wide { display: none } .treemap.narrow { display: block }
  section, dl div { padding: 12px }
  dl { grid-template-columns: 1fr 1fr }
  dd { font-size: 18px }
  th, td { padding: 5px 4px; font-size: 12px }
}
`;
