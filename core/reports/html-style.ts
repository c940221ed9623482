import { REPORT_COLORS } from "./report";

const { ink, muted, line, subtle, accent, danger } = REPORT_COLORS;

export const HTML_STYLE = `
* { box-sizing: border-box; print-color-adjust: exact }
body { max-width: 60rem; margin: 0 auto; padding: 2rem 1.25rem; color: ${ink}; background: #fff;
  font: 15px/1.5 system-ui, sans-serif; overflow-wrap: anywhere }
h1 { margin: 0 0 1.25rem; font-size: 2.1rem; line-height: 1.2 }
h2 { margin: 0 0 .6rem; font-size: 1.35rem; line-height: 1.3 }
h3 { margin: 1.25rem 0 .4rem; font-size: 1rem }
section, article { margin-top: 2rem; padding-top: 1.75rem; border-top: 1px solid ${line} }
a { color: ${accent}; text-decoration: none }
p { margin: 0 }
small, dt, figcaption, .muted { color: ${muted}; font-size: .82rem }
dl { display: grid; grid-template-columns: repeat(auto-fill, minmax(11rem, 1fr)); gap: .6rem 1rem; margin: 1rem 0 }
dd { margin: 0 }
table { width: 100%; border-collapse: collapse; font-size: .9rem }
td { padding: .3rem .75rem .3rem 0; border-top: 1px solid ${line}; vertical-align: top }
td:first-child { min-width: 3.5rem }
th { padding: .3rem .75rem .3rem 0; color: ${muted}; font-size: .82rem; font-weight: 500; text-align: left }
.results { table-layout: fixed }
.results small { display: block }
figure { margin: 0 }
.logo { display: block; max-width: 14rem; max-height: 4.5rem; margin-bottom: 1.5rem }
.eyebrow { color: ${accent}; font-weight: 600 }
.text { white-space: pre-wrap }
.totals { display: grid; grid-template-columns: repeat(auto-fit, minmax(7rem, 1fr)); gap: .6rem }
.totals p { padding: .6rem .9rem; border-radius: .5rem; background: ${subtle} }
.totals b { display: block; font-size: 1.7rem }
.charts { display: grid; grid-template-columns: repeat(auto-fit, minmax(min(22rem, 100%), 1fr)); gap: 0 2rem }
.bar { display: grid; grid-template-columns: 38% 1fr; align-items: center; gap: .5rem; font-size: .88rem }
.bar i { display: inline-block; min-width: 2px; height: .7rem; margin-right: .4rem; background: ${accent} }
.trend { display: block; width: 100%; height: 9rem; border-bottom: 1px solid ${line} }
.spread { display: flex; flex-wrap: wrap; justify-content: space-between; gap: 0 1rem }
.badge { display: inline-block; margin-right: .3rem; padding: .1rem .7rem; border-radius: 1rem; background: ${subtle};
  font-size: .82rem; font-weight: 600 }
.dot { display: inline-block; width: .55rem; height: .55rem; margin-right: .4rem; border-radius: 50% }
.overdue { color: ${danger} }
.pictures { display: flex; flex-wrap: wrap; align-items: flex-start; gap: .75rem }
.pictures > img { max-width: min(100%, 38rem); max-height: 26rem; border: 1px solid ${line} }
.plan { position: relative; width: 17rem; border: 1px solid ${line}; background-size: 100% 100% }
.plan i { position: absolute; width: 14px; height: 14px; margin: -7px; border: 2px solid #fff; border-radius: 50%;
  box-shadow: 0 0 0 1px ${muted} }
.comment { padding: .45rem 0; border-top: 1px solid ${line} }
@media print { article { break-before: page; border: 0 } }
`;
