export const STYLE = `
:root { color-scheme: light; --ink: #1c2430; --soft: #55606e; --rule: #d9dde3; --tint: #f3f6f9; --accent: #0b5c8f; }
* { box-sizing: border-box; }
body { margin: 0; color: var(--ink); background: #fff; font: 16px/1.55 system-ui, "Segoe UI", Helvetica, Arial, sans-serif; }
main { max-width: 860px; margin: 0 auto; padding: 36px 20px 60px; overflow-wrap: break-word; }
h1, h2, .answer { font-family: Charter, Georgia, "Times New Roman", serif; }
h1 { font-size: 2rem; line-height: 1.2; margin: 4px 0 6px; }
h2 { font-size: 1.5rem; margin: 48px 0 10px; padding-top: 14px; border-top: 2px solid var(--ink); }
h3 { font-size: 1.1rem; margin: 34px 0 6px; }
a { color: var(--accent); }
nav { display: flex; flex-wrap: wrap; gap: 4px 18px; font-size: .9rem; margin: 12px 0; }
.kicker { margin: 0; color: var(--accent); font-size: .8rem; font-weight: 700; letter-spacing: .08em; text-transform: uppercase; }
.byline, .note { color: var(--soft); font-size: .87rem; margin: 6px 0; }
.banner { margin: 14px 0; padding: 8px 14px; background: #fff4d6; border-left: 4px solid #b97700; font-size: .93rem; }
.answer { font-size: 1.17rem; line-height: 1.5; }
.answer p { margin: 12px 0; }
.brief h2 { font-size: 1.15rem; margin: 22px 0 4px; padding-top: 8px; border-top: 1px solid var(--rule); }
.brief ul { padding-left: 20px; margin: 6px 0; }
.brief p, .brief li { margin: 6px 0; }
.brief .map { max-height: 480px; }
.beside { display: flex; flex-wrap: wrap; gap: 0 20px; }
.beside > div { flex: 1 1 300px; min-width: 0; }
.beside .chart > svg { min-width: 0; }
.swatch { display: inline-block; width: 14px; height: 14px; border: 1px solid var(--rule); }
td small { display: block; color: var(--soft); font-weight: 400; }
summary { margin: 8px 0; color: var(--accent); cursor: pointer; }
.top { padding: 1px 6px; background: #fde3b0; }
.key-figures { display: flex; flex-wrap: wrap; gap: 10px; margin: 18px 0; }
.key-figures p { flex: 1 1 170px; margin: 0; padding: 10px 14px; background: var(--tint); color: var(--soft); font-size: .85rem; line-height: 1.35; }
.key-figures b { display: block; color: var(--ink); font-size: 1.6rem; }
figure { margin: 28px 0; }
figcaption { font-weight: 650; margin-bottom: 6px; }
svg { display: block; max-width: 100%; height: auto; }
.chart { overflow-x: auto; }
.chart > svg { min-width: 560px; font-size: 12px; }
.legend { display: flex; flex-wrap: wrap; align-items: center; gap: 2px 18px; color: var(--soft); font-size: .85rem; margin: 2px 0 4px; }
.legend span { display: inline-flex; align-items: center; gap: 6px; }
.ramp { display: inline-block; width: 150px; height: 11px; border: 1px solid var(--rule); }
.map { width: 100%; max-height: 620px; }
.map .place { stroke: #7d8794; stroke-width: .5; stroke-linejoin: round; }
.map.crowded .place { stroke-width: .15; }
.map .place.marked { stroke: #1c2430; stroke-width: 1.5; stroke-dasharray: 4 3; }
.map .place:hover { stroke: #000; stroke-width: 1.5; }
.map .link { stroke: #0b5c8f; stroke-opacity: .45; stroke-linecap: round; pointer-events: none; }
.map .leader { stroke: #1c2430; stroke-width: .6; fill: none; pointer-events: none; }
.map text { font-size: 12px; fill: var(--ink); stroke: #fff; stroke-width: 3; stroke-linejoin: round; paint-order: stroke; pointer-events: none; }
.controls { display: flex; flex-wrap: wrap; align-items: center; gap: 6px 14px; margin: 8px 0; font-size: .9rem; }
.controls input { flex: 1 1 200px; accent-color: var(--accent); }
.controls select { font: inherit; max-width: 100%; }
.controls output { min-width: 15em; font-variant-numeric: tabular-nums; }
.scroll { overflow-x: auto; }
table { width: 100%; border-collapse: collapse; font-size: .9rem; margin: 8px 0; }
th, td { padding: 5px 9px; border-bottom: 1px solid var(--rule); vertical-align: top; }
th { color: var(--soft); font-weight: 600; line-height: 1.25; vertical-align: bottom; border-bottom-color: var(--soft); }
.words { text-align: left; }
.number { text-align: right; font-variant-numeric: tabular-nums; }
td.number { white-space: nowrap; }
td.words:first-child { min-width: 13.5em; }
.brief td.words:first-child { min-width: 7em; }
.stress { background: var(--tint); font-weight: 600; }
code { color: var(--soft); font-size: .8rem; font-weight: 400; white-space: nowrap; }
li { margin: 4px 0; }
/* On a phone the names would be too small to read. Each place keeps its tooltip. */
@media screen and (max-width: 600px) { .map text, .map .leader { display: none; } }
@page { margin: 13mm; }
@media print {
  body { font-size: 9.2pt; line-height: 1.32; print-color-adjust: exact; }
  .brief { break-after: page; }
  .answer { font-size: 1.08em; line-height: 1.3; }
  .answer p, .banner { margin: 6px 0; }
  .banner { padding: 4px 10px; font-size: 1em; }
  .kicker { display: none; }
  h1 { font-size: 1.25rem; margin: 0; }
  .byline { margin: 2px 0; font-size: 8.5pt; }
  .brief table, .brief ul { margin: 2px 0; }
  h2, .brief h2 { font-size: 1rem; margin: 10px 0 2px; padding-top: 4px; }
  table, .note, .legend { font-size: 8.5pt; }
  th, td { padding: 2px 7px; }
  figure { margin: 12px 0; }
  .brief .map { max-height: 300px; }
  .brief .map text { font-size: 15px; }
  .brief p, .brief li { margin: 3px 0; }
  details:not([open]) > summary::after { content: ": open this report on screen to read it."; }
  main { max-width: none; padding: 0; }
  nav, .controls input { display: none; }
  figure, tr, .key-figures, .beside, .together { break-inside: avoid; }
  h2, h3 { break-after: avoid; }
  .map { max-height: 420px; }
}
`;
