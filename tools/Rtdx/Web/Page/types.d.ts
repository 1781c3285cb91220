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
interface BenchProbe { celsius: number; noise: number; ripple: number; wires: number; lead_ohms: number; fault: string; ohms: number; reference_ohms: number }
interface BenchView { milliamps: number; probes: BenchProbe[]; played: number | null }
interface Connection {
  id: string;
  kind: 'virtual' | 'console' | 'hart' | 'hart-ip';
  target: string | null;
  polling_address: number | null;
  is_primary: boolean | null;
  is_virtual: boolean | null;
  moves: number;
  is_testing_loop: boolean;
  is_calibrating: boolean;
}
interface Words { causes: { title: string; key: string; advice: string }[]; sensor: string; last_failure: string }
interface Connections { ports: string[]; folder: string; warnings: string[] }
interface State {
  name: string;
  tag: string;
  live: Snapshot | null;
  words?: Words | null;
  problem: string | null;
  is_busy?: boolean;
  bench: BenchView | null;
  connection: Connection | null;
  /** The page's own: whether rtdx has just said this. */
  is_fresh?: boolean;
}

interface Moment { line: number; time: string }
interface Replay {
  trips: number;
  worst_lag: number | null;
  duration: number;
  rows: number;
  saturated: number;
  columns: string;
  first_trips: { start: Moment; duration: number; cause: string }[];
  conditions: { name: string; first: Moment; duration: number }[];
  notes: string[];
}

interface Sample { time: number; value: number | null; sensors: (number | null)[]; status: string; unit: string; is_difference: boolean }
interface Trend { from: number; now: number; samples: Sample[]; events: { time: number; words: string }[] }

interface Table { headings: string[]; rows: string[][] }
interface Question { id: number; kind: string; text: string; value: number | null; symbol: string | null; ohms: number | null }
interface TypedPaperwork { fields: Query; problem: string | null; is_in_record: boolean }
interface Calibration {
  stage: string;
  paperwork: TypedPaperwork;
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
interface ListedRecord { name: string; date: string; input: number; found_words: string; left_words: string | null; unchecked_trims: string | null; is_virtual: boolean }
interface Records { folder: string; outlook: string | null; records: ListedRecord[] }
interface Fit { id: string; probe: string | null; summary: [string, string | null][]; warnings: string[]; plot: string }
interface SheetView { headings: string[]; rows: string[][]; roles: (string | null)[]; choices: string[] }
interface Settlement { meaning: string; option: string; value: string }

type Child = Node | string | null | undefined | false;
type Attributes = Record<string, string | number | boolean | null | undefined>;
type Query = Record<string, string>;
