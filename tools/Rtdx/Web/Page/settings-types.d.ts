// What rtdx web sends about the settings and the service. The C# records of the same names are the source.

type Values = Record<string, string>;

interface FormField {
  name: string;
  label: string;
  group: string;
  help: string;
  allowed: string;
  unit: string | null;
  choices: string[] | null;
  choice_labels: string[] | null;
  value: string;
  shown: string;
}
interface Remedy { label: string; edits: Values }
interface Advice {
  text: string;
  fields: FormField[];
  remedies: Remedy[];
  first_step: 'none' | 'unlock_pin' | 'unlock_hart' | 'factory_reset' | 'retry';
  beside: string | null;
}
interface Trim { label: string; values: string; undo: Values }
interface SettingsForm { fields: FormField[]; advice: Advice | null; suggestion: Advice | null; is_factory: boolean }

interface ReviewRow { name: string; label: string; from: string; to: string }
interface ChangeReview { rows: ReviewRow[]; warnings: string[]; advice: Advice | null; held: Values | null; edits: Values | null }
interface Outcome { fate: 'unknown' | 'went_in' | 'did_not_go_in' | 'refused' | 'unclear'; text: string; advice: Advice | null }

interface TableRow { celsius: string; ohms: string }
interface PastedColumns { rows: TableRow[]; notes: string[] }
interface CurveTable { errors: (string | null)[]; problem: string | null; value: string | null; points: number[][]; line: number[][] }

interface Comparison { saved: string | null; settings: ReviewRow[]; board: ReviewRow[]; same: number }
interface LoggedEvent { when: string; text: string; key: string }
interface ProtectionView { headline: string; text: string; advice: Advice | null; has_pin: boolean | null }
interface SelfTestPart { name: string; label: string; result: string; plain_advice: string | null }

/** The page's own: how the review dialog presents a change. */
interface Presentation {
  title: string;
  /** The button that makes the change. */
  verb?: string;
  /** What the change does, if it is not one of settings. */
  words?: string;
  /** Shown above the changes. */
  extra?: Node;
}

/** The page's own: a change to the transmitter, from its review to its message. */
interface Change extends Presentation {
  /** The id of the element that says how it went. */
  message: string;
  done: string;
  /** Nothing that the page has read is out of date after it. Over a modem, reading it again would hold up the next change. */
  storesNothing?: boolean;
  /** Gets the edits that were added at a refusal. */
  review: (also: Values) => Promise<ChangeReview>;
  apply: (query: Query, review: ChangeReview) => Promise<unknown>;
  /** For a change that cannot take edits along: makes them as a change of their own. */
  editFirst?: (edits: Values) => Promise<unknown>;
}
