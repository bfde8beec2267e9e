/** The shapes of what the server sends and of what the tablet stores. Read by tsc only. */

export type Words = { en: string; fr: string };
export type Verdict = "pass" | "fail" | "incomplete";
export type Operator = ">" | ">=" | "<" | "<=" | "is";
export type HoldPoint =
  "awaiting_substrate" | "substrate_accepted" | "cleared_to_bond" | "curing" | "cleared_to_load";
export type Person = { id: number; name: string };

// Forms, as `qc.rules.sheet_form` gives them.

export interface Check {
  id: string;
  quantity: string;
  label: Words;
  unit: string;
  op: Operator;
  limit: number | boolean | null;
  clause: string;
  severity: "fail" | "incomplete" | "warning";
  required: boolean;
  action: Words | null;
}

export interface Field {
  id: string;
  label: Words;
  type: "number" | "yes_no" | "text" | "time";
  unit: string;
  clause: string;
  required: boolean;
  whole: boolean;
  only_if: string | null;
  possible: [number, number] | null;
  plausible: [number, number] | null;
  /** Minimums that are a multiple of another line's answer. */
  scaled?: { line: string; times: number }[];
  checks: Check[];
}

export interface ReadingsForm {
  required: boolean;
  fields: Field[];
  magnus: { a: number; b: number };
  dew_point_gap: number;
  checks: Check[];
  interval_hours: number | null;
  humid: { above: number; interval_hours: number } | null;
}

export type Purpose = { id: string; label: Words; feeds_design: boolean; min_tests: number; checks: Check[] };

export interface SeriesForm {
  required: boolean;
  fields: Field[];
  diameter: number;
  max_glue_percent: number;
  load_strength_gap: number;
  percent_slack: number;
  failures: { id: string; code: string; label: Words; in_glue: boolean }[];
  estimator: "sia166" | "simplified" | "lowest";
  simplified_factor: number;
  k_n: [number, number][];
  k_infinity: number;
  purposes: Purpose[];
}

export interface Product {
  id: string;
  name: string;
  role: string;
  designed: boolean;
  /** Whether the form lists it; the others are only recognised when typed. */
  offered: boolean;
  goes_with: string[];
  maker: string;
  expires: boolean;
  auxiliary: boolean;
  limits: Pick<Check, "quantity" | "op" | "limit" | "clause" | "required">[];
  pot_life: { up_to: number; minutes: number }[];
  mix_ratio: number | null;
}

export type Design = { product: string | null; adhesive: string | null; system: string[] };

export interface Form {
  rulebook_version: string;
  kind: string;
  stage: string;
  title: Words;
  clause: string;
  tolerance: number;
  lines: Field[];
  readings: ReadingsForm | null;
  series: SeriesForm | null;
  certificates: { instruments: boolean; training: boolean };
  max_length: { name: number; prose: number };
  cure_hours: number;
  times: { tolerance_minutes: number; near_bonding_hours: number };
  obstacles: { label: Words; action: Words }[];
  batches: {
    required: boolean;
    places: string;
    designs: Design[];
    mix_tolerance_percent: number;
    products: Product[];
  } | null;
  as_built: { fields: Field[] } | null;
}

// The bundle, as `qc.api.tablet` gives it.

export interface Bundle {
  user: Person;
  language: string;
  sites: Site[];
  /** Forms and their parts, each stored once: wherever one stands, there is its position here. */
  shared: any[];
}

export type Validity = { valid_from: string; valid_until: string };

export interface Site {
  id: string;
  name: string;
  time_zone: string;
  zones: Zone[];
  instruments: { id: string; name: string; calibrations: Validity[] }[];
  training: Validity[];
  batches: { product: string; number: string; expiry: string | null }[];
  sheets: Listed[];
}

export interface Zone {
  id: string;
  name: string;
  forms: number;
  /** The tests that count, by purpose. */
  tests: Record<string, { sheet: string; strength: number }[]>;
  elements: Element[];
}

export interface Element {
  id: string;
  name: string;
  forms: number;
  hold_point: HoldPoint;
  cleared_to_bond: boolean;
  awaited: Words[];
  /** The position in `shared` of its design's `Passing`. */
  passing: number | null;
  bonded_at: string | null;
  loadable_at: string | null;
  next_reading_due: string | null;
}

export interface Passing {
  /** Of f_hk. An open end is null. */
  intervals: [number | null, number | null][];
  /** For a method that takes f_hm: the f_hk over f_hm for which the intervals were found. */
  share: number | null;
  complete: boolean;
}

/** A sheet that the server holds. */
export interface Listed {
  id: string;
  zone: string;
  elements: string[];
  kind: string;
  title: Words;
  author: Person;
  measured_at: string;
  verdict: Verdict;
  status: string;
  reference: string;
  /** What it takes to correct it on any tablet. */
  returned: { comment: string; content: Content; measured_at: string; skew: number } | null;
}

// What the tablet stores.

export type Typed = Record<string, any>;
export type Photo = { id: string; sha256: string; size: number; subject: string };

export interface Content {
  lines: Typed;
  readings: Typed[];
  purpose: string;
  tests: Typed[];
  batches: Typed[];
  as_built: Typed;
  instruments: string[];
  photos: Photo[];
  location: string;
  remarks: string;
  signature: [number, number][][];
  confirmed: string[];
}

export type Problem = { path: string; code: string; message: string };

export interface Sheet {
  id: string;
  /** How often it was written, to tell a stale copy from the newest. */
  saves: number;
  status: "blank" | "draft" | "queued" | "sent" | "refused" | "conflict";
  author: Person;
  site: string;
  zone: string;
  elements: string[];
  place: string;
  timeZone: string;
  /** Its own copy, so that a new rulebook version does not change a sheet under way. */
  form: Form;
  /** Like every time in the content, by the tablet's clock. */
  measuredAt: string;
  /** How far that clock was known to be ahead, in milliseconds. */
  skew: number;
  replaces: string | null;
  reason: string;
  content: Content;
  /** The hashes of the photos that the server holds. */
  acknowledged: string[];
  /** Why the server refused it. */
  problems: Problem[];
  /** The server's, once it has the sheet. */
  verdict: Verdict | null;
  /** Whether the bundle was fetched after the server took it. */
  settled: boolean;
}

export type Device = {
  bundle: Bundle | null;
  etag: string;
  skew: number;
  checkedAt: number;
  refreshedAt: number;
  /** By user. */
  languages: Record<number, string>;
};
export type Stores = {
  device: Partial<Device>; /** With the hash of its form: that is most of its size, and many sheets share one. */
  sheets: Omit<Sheet, "form"> & { form: string };
  forms: Form;
  photos: ArrayBuffer;
};

/** What a verdict rests on besides the content. */
export interface Context {
  measuredAt: string;
  /** Now, by the clock that gave the sheet its times. */
  deviceTime: number;
  /** At the site, as `2026-03-29`. */
  day: string;
  dayAt: (time: string) => string;
  /** How many of the zone's tests count already. */
  earlierTests: number;
  instruments: Site["instruments"];
  training: Validity[];
}

export interface Finding {
  /** The input that it is about, as `lines.flatness` or `readings.0.margin`. */
  path: string;
  label: Words;
  verdict: Verdict | "warning";
  value?: number | boolean | null;
  check?: Check;
  action?: string;
}
