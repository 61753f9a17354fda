// The constant that offline.py writes at the top of sw.js.
declare const RELEASE: { id: string; files: Record<string, string> };
