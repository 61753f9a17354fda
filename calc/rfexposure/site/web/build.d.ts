// The type of build.js, which bundle.py writes.
declare const build: {
  id: string;
  downloads: Record<string, { path: string; bytes: number; sha256: string }>;
  lock: object;
  maxBytes: number;
};
export default build;
