import { InputError } from '../base/errors';
import { shorten } from '../base/format';
import { parseDecimal } from '../base/numbers';
import { parseDuration } from '../series/duration';
import type { Assignment, Literal } from './syntax';

/** What a slider's reach can depend on. */
export interface Extents {
  /** Points in each input. */
  readonly lengths: readonly number[];
  /** The greatest score in the last result, where the function has scores. */
  readonly topScore: number;
}

interface Declared {
  readonly name: string;
  readonly label: string;
  readonly help: string;
  /** Whether IoTDB has it too. */
  readonly origin: 'iotdb' | 'ours';
  /** Another parameter that must be set, and not to false, for this one to apply. */
  readonly needs?: string;
  /** It has no effect, and so no control, where an input is a range or a list. */
  readonly isForWholeSeries?: true;
  /** Its control is folded away, as few analyses need it. */
  readonly isFolded?: true;
  /** Parameters whose values mean something else once this one changes. */
  readonly outdates?: readonly string[];
}

export interface NumberParameter extends Declared {
  readonly type: 'whole' | 'number';
  readonly least: number;
  readonly most?: number;
  /** A number, or in words what holds when the query does not name it. */
  readonly default: number | string;
  readonly required?: true;
  /** It is a window, band or lag, so a duration will do too. A plan has it in points. */
  readonly countsPoints?: true;
  /** Words that may stand for a number, such as `auto`. */
  readonly words?: readonly string[];
  sliderMost(extents: Extents): number;
  /** The number behind a default in words, where the data decides it. */
  standIn?(extents: Extents): number;
}

export interface SwitchParameter extends Declared {
  readonly type: 'switch';
  readonly default: boolean;
}

export interface ChoiceParameter extends Declared {
  readonly type: 'choice';
  readonly default: string;
  readonly choices: readonly string[];
}

export interface DurationParameter extends Declared {
  readonly type: 'duration';
  readonly default: string;
}

export type Parameter = NumberParameter | SwitchParameter | ChoiceParameter | DurationParameter;

/** Checked values by their parameters' names. They stay text, so that they print as typed. */
export type Settings = Readonly<Record<string, string>>;

/** What the value must be, if it is not. */
export function complaintAbout(parameter: Parameter, text: string): string | null {
  const lower = text.trim().toLowerCase();
  if (parameter.type === 'switch') {
    return lower === 'true' || lower === 'false' ? null : 'true or false';
  }
  if (parameter.type === 'choice') {
    return parameter.choices.includes(lower) ? null : parameter.choices.join(' or ');
  }
  if (parameter.type === 'duration') {
    return parseDuration(text) ? null : 'a duration such as 500ms, 10s, 5m, 1h or 1d, or a number';
  }
  if (parameter.words?.includes(lower)) return null;
  if (parameter.countsPoints && parseDuration(text)?.hasUnit) return null;
  const value = parseDecimal(text);
  const isWhole = parameter.type === 'whole';
  const { least, most = Infinity, words = [] } = parameter;
  if (value >= least && value <= most && (!isWhole || Number.isInteger(value))) return null;
  const reach = most < Infinity ? `from ${least} to ${most}` : `${least} or more`;
  const others = parameter.countsPoints ? [...words, 'a duration such as 2h'] : words;
  return [`a ${isWhole ? 'whole ' : ''}number, ${reach}`, ...others].join(', or ');
}

export function applies(parameter: Parameter, settings: Settings): boolean {
  return !parameter.needs || (settings[parameter.needs] ?? 'false') !== 'false';
}

function findParameter(declared: readonly Parameter[], call: Literal, name: Literal): Parameter {
  const found = declared.find((known) => known.name.toLowerCase() === name.text.toLowerCase());
  if (found) return found;
  const names = declared.map((known) => known.name).join(', ');
  throw new InputError(
    `${call.text} has no parameter “${shorten(name.text, 60)}”. It has ${names}.`,
    name.span,
  );
}

export function checkParameters(
  declared: readonly Parameter[],
  call: Literal,
  assignments: readonly Assignment[],
): Settings {
  const settings: Record<string, string> = {};
  for (const { name, value } of assignments) {
    const parameter = findParameter(declared, call, name);
    if (parameter.name in settings) {
      throw new InputError(`${parameter.name} is given twice. Keep one.`, name.span);
    }
    const complaint = complaintAbout(parameter, value.text);
    if (complaint) throw new InputError(`${parameter.name} must be ${complaint}.`, value.span);
    settings[parameter.name] = value.text.trim().toLowerCase();
  }
  for (const { name } of assignments) {
    const parameter = findParameter(declared, call, name);
    if (applies(parameter, settings)) continue;
    throw new InputError(
      `${parameter.name} works only with ${parameter.needs}. Set that too, or leave this out.`,
      name.span,
    );
  }
  for (const parameter of declared) {
    if (!('required' in parameter) || parameter.name in settings) continue;
    throw new InputError(
      `${call.text} needs ${parameter.name}. Add '${parameter.name}'='3', for instance.`,
      call.span,
    );
  }
  return settings;
}

/** `otherwise` stands in for a default that is given in words. */
export function numberOf(
  settings: Settings,
  parameter: NumberParameter,
  otherwise: number = Infinity,
): number {
  if (parameter.name in settings) return parseDecimal(settings[parameter.name]);
  return typeof parameter.default === 'number' ? parameter.default : otherwise;
}

export function isOn(settings: Settings, parameter: SwitchParameter): boolean {
  return parameter.name in settings ? settings[parameter.name] === 'true' : parameter.default;
}
