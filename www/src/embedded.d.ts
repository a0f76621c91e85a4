/** Supplied by `build/bundle.js`. */
declare module "embedded:*" {
  const text: string;
  export default text;
}
