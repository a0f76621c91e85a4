export function printTable(headings, rows) {
  console.log(`\n${[headings, headings.map(() => "---"), ...rows].map((row) => `| ${row.join(" | ")} |`).join("\n")}`);
}

export const median = (values) => values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)];

export const inUnits = (unit) => `${(unit / 1000).toFixed(2)} s`;
