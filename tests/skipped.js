// A reporter for Node's test runner: a line for each test that was skipped, with the reason.
export default async function* skipped(events) {
  for await (const { type, data } of events) {
    if (type !== "test:pass" || !data.skip) continue;
    yield data.skip === true ? `"${data.name}"\n` : `"${data.name}" (${data.skip})\n`;
  }
}
