// What rtdx web sends. The C# records of the same names are the source.

interface Cause { name: string; advice: string }
interface HookupPart { name: string; state: string; note: string | null }
interface Hookup { input: number; element: HookupPart; leads: HookupPart[] }
interface Snapshot {
  reading: { unit: string; ohms: number | null; current: number; status: string };
  value: number | null;
  sensors: (number | null)[];
  causes: Cause[];
  age_seconds: number;
  hookups: Hookup[];
  facts: Record<string, string | undefined>;
}
interface BenchProbe { celsius: number; noise: number; ripple: number; wires: number; lead_ohms: number; fault: string }
interface BenchView { milliamps: number; probes: BenchProbe[]; played: number | null }
interface State { name: string; tag: string; live: Snapshot | null; problem: string | null; bench: BenchView | null }

interface Sample { time: number; value: number | null; sensors: (number | null)[]; status: string; unit: string }
interface Trend { from: number; now: number; samples: Sample[]; events: { time: number; text: string }[] }

interface Table { headings: string[]; rows: string[][] }
interface Question { id: number; kind: string; text: string; value: number | null }
interface Calibration {
  stage: string;
  is_running?: boolean;
  question?: Question | null;
  problem?: string | null;
  news?: string[];
  record?: string;
  unchecked_trims?: string | null;
  retakes?: number;
  caption?: string | null;
  as_found?: Table | null;
  as_left?: Table | null;
  plot?: string | null;
  summary?: [string, string][] | null;
}
interface ListedRecord { name: string; date: string; input: number; found_words: string; left_words: string | null; unchecked_trims: string | null }
interface Records { folder: string; outlook: string | null; records: ListedRecord[] }
interface Fit { id: string; probe: string | null; summary: [string, string | null][]; warnings: string[]; plot: string }
interface SheetView { headings: string[]; rows: string[][]; roles: (string | null)[]; choices: string[] }
interface Settlement { meaning: string; option: string; value: string }

type Child = Node | string | null | undefined | false;
type Attributes = Record<string, string | number | boolean | null | undefined>;
type Query = Record<string, string>;
