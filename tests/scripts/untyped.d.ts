// What the checked scripts use of those that have no types. The site joins them all into one scope.

interface Window {
  katex?: object;
  epqSearch?: SearchEntry[];
  epqDraw(): void;
  epqFit(figure: object, width: number): object;
}

declare const Plotly: { toImage(figure: object, options: object): Promise<string> };

declare class Maths {
  constructor(katex: object);
  static idOf(label: string): string;
  set(formulas: string[]): { html: string; labels: string[]; fault?: string }[];
}

declare function textOf(element: Element): string;

declare function loadScript(address: string): Promise<void>;

declare function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties?: Partial<HTMLElementTagNameMap[Tag]>,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag];

declare function save(name: string, type: string, content: string): void;

declare function button(label: string, onclick: () => unknown): HTMLButtonElement;

declare function entriesOf(list: string): string[];

declare function listOf(entries: string[]): string;

declare class ParameterForm {
  form: HTMLFormElement;
  cell: Cell;
  control(name: string): HTMLInputElement | undefined;
  type(control: HTMLInputElement, more?: object): void;
  apply(): Promise<boolean>;
}

declare class Cell {
  page: LivePage;
  box: HTMLElement;
  outputs: HTMLElement | null;
  anchor?: Cell;
  form?: ParameterForm;
  edit?: Edit & { chosen?: string[] };
  isStale: boolean;
  answer?: AnswerFields;
  key: string;
  original: string;
  source: string;
  input: string;
  typed: Map<string, string>;
  publishedNeeds: string[];
  isRewritten: boolean;
  change(parts: Partial<Edit>): void;
  show(html: string, ranWith: string): void;
  restoreOutputs(): void;
  stored?: string;
  ranWith?: string;
  showNote(className: string, text: string, ranWith: string): void;
}

declare class LivePage {
  main: HTMLElement;
  name: string;
  version: string;
  cells: Cell[];
  engine: { pageContent(): Promise<object>; call(name: string, ...values: unknown[]): Promise<any> };
  part(name: string): HTMLElement;
  say(message: string): void;
  run(cell?: Cell, options?: { cells?: Cell[] }): Promise<void>;
  endTyping(): void;
  runs: object[];
  runner: { stop(): void };
  needs: Needs;
  work: { store: Store; show(): void };
  inputs(): Map<Cell, string>;
  refreshedBy(cell: Cell): Cell[];
  program(content: object): { cell?: Cell; source: string }[];
  restoreUnchanged(): void;
}
