// Prints the capabilities with which wasm-pack's test runner starts Chromium: the one that CHROMIUM names.
const args = [
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
  "--no-first-run",
  "--disable-quic",
];
console.log(JSON.stringify({ "goog:chromeOptions": { binary: process.env.CHROMIUM || undefined, args } }));
