import { type Comparison, speedup, time } from './measure.js'

const WIDTH = 760
const ROW = 30
const LABELS = 230
const VALUES = 130

function escape(text: string): string {
  return text.replace(/[&<>"]/g, (char) => `&#${char.charCodeAt(0)};`)
}

/** Horizontal bars on a card of their own, so that they read on a light or a dark page. */
export function drawChart(comparison: Comparison): string {
  const timings = comparison.timings.toSorted((a, b) => a.milliseconds - b.milliseconds)
  const scale = (WIDTH - LABELS - VALUES) / timings.at(-1)!.milliseconds
  const rows = timings.map((timing, index) => {
    const [y, length] = [52 + index * ROW, Math.max(2, Math.round(timing.milliseconds * scale))]
    const ours = timing.name.startsWith('Vivace')
    return `  <g transform="translate(${LABELS} ${y})" font-weight="${ours ? 600 : 400}">
    <text x="-10" y="15" text-anchor="end">${escape(timing.name)}</text>
    <rect width="${length}" height="20" rx="2" fill="${ours ? '#2f9e6e' : '#aab2bd'}"/>
    <text x="${length + 8}" y="15">${time(timing)} (${speedup(comparison, timing)})</text>
  </g>`
  })
  const height = 62 + timings.length * ROW
  return `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${WIDTH} ${height}" role="img" font-family="system-ui, sans-serif" font-size="13" fill="#1f2328">
  <title>${escape(comparison.title)}</title>
  <rect width="${WIDTH}" height="${height}" rx="8" fill="#fff"/>
  <text x="20" y="30" font-size="15" font-weight="600">${escape(comparison.title)} (shorter is better)</text>
${rows.join('\n')}
</svg>
`
}
