// The JSON that the `playground` crate gives.

export interface Problem {
  text: string;
  /** From 1, or 0 if the problem has no line. */
  line: number;
  column: number;
}

export interface Reply {
  text: string;
  interrupted: boolean;
  refused: boolean;
}

export interface Thread {
  id: number;
  name: string;
  state: string;
  note: string;
  offset: number | null;
  text: string | null;
  source: string | null;
}

export interface Field {
  bytes: string;
  name: string;
  meaning: string;
  /** The bit fields within it. */
  bits: { pattern: string; meaning: string }[];
}

export interface State {
  frame: number;
  step: number;
  finished: boolean;
  line: number | null;
  code: { offset: number; bytes: string; text: string; next: boolean }[];
  explanation: { text: string; meaning: string; fields: Field[] } | null;
  threads: Thread[];
  stack: string[];
  /** Rows of a name and a value. */
  variables: [string, string][];
  output: string[];
  /** The lines of output past those that are kept. */
  dropped: number;
}

export interface GameState {
  frame: number;
  events: string[];
  threads: Thread[];
  halt: string | null;
}
