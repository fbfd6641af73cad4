import { InputError } from '../base/errors';
import { shorten } from '../base/format';
import { partsOf, RANKS, TRANSFORMS, type Expression, type Operator } from './expression';
import type { Comparison, Name, Range } from './literals';
import {
  parseName,
  parseNumber,
  parseRange,
  parseTimeLiteral,
  type Vocabulary,
} from './parse-terms';
import type { Scanner } from './scanner';

type Parsed = Expression<Name>;

/** Keeps every walk over an expression within the stack. */
const MOST_TERMS = 500;
const OPERATOR = /<=|>=|<>|!=|==?|<|>|[-+*/−]|&&|\|\||(and|or|between)(?![\p{L}\p{N}_])/iuy;
const SPELLINGS: Readonly<Record<string, Operator>> = {
  '<>': '!=',
  '==': '=',
  '−': '-',
  '&&': 'and',
  '||': 'or',
};
/** A name such as 3rd_floor or 2024.temp only begins like a number. */
const NAME_WITH_DIGITS_FIRST = /[-−]?(?!\d+\.?e[+-]?\d)\d+(-[\d-]*\d\.|\.)?[\p{L}_`]/iuy;
const LONE_WORD_WITH_DIGIT_FIRST = /\d[\p{L}\p{N}\p{M}_.-]*(\s*([,)[;`]|$)|\s+(from|where)\b)/iuy;

function operation(operator: Operator, left: Parsed, right: Parsed): Parsed {
  return { kind: 'operation', operator, left, right };
}

/** Reads one argument or one condition, by precedence climbing. */
export class ExpressionParser {
  /** An argument has one range, which may stand after any part of it. */
  range?: Range;
  private terms = 0;

  /** Words such as `time` and `not` are keywords only in a condition; elsewhere they are names. */
  constructor(
    private readonly scanner: Scanner,
    private readonly knows: Vocabulary,
    private readonly isCondition: boolean,
  ) {}

  parse(lowestRank: number = this.isCondition ? RANKS.or : RANKS['+']): Parsed {
    const { scanner } = this;
    let left = this.term();
    for (;;) {
      const start = scanner.position;
      const written = scanner.match(OPERATOR)?.text.toLowerCase();
      const operator =
        written === 'between' ? '>=' : written && (SPELLINGS[written] ?? (written as Operator));
      if (!operator || RANKS[operator] < lowestRank) {
        scanner.position = start;
        return left;
      }
      left = written === 'between' ? this.between(left) : this.withRight(left, operator);
    }
  }

  private withRight(left: Parsed, operator: Operator): Parsed {
    const label = this.scanner.quoted();
    if (!label) return operation(operator, left, this.parse(RANKS[operator] + 1));
    if (left.kind !== 'series' || (operator !== '=' && operator !== '!=')) {
      throw new InputError(
        "Text is compared with a series by = or !=, as in valve = 'OPEN'.",
        label.span,
      );
    }
    const state = { kind: 'state', series: left.series, label } as const;
    return operator === '=' ? state : { kind: 'not', of: state };
  }

  private between(value: Parsed): Parsed {
    // The value stands twice in what this gives.
    this.terms += partsOf(value).length;
    const least = this.parse(RANKS['+']);
    if (!this.scanner.takeKeyword('and')) this.scanner.fail('“and” between the two values');
    const most = this.parse(RANKS['+']);
    return operation('and', operation('>=', value, least), operation('<=', value, most));
  }

  private timeComparison(): Parsed {
    const { scanner } = this;
    const compared = (operator: Comparison['operator']): Parsed => ({
      kind: 'time',
      comparison: { operator, time: parseTimeLiteral(scanner) },
    });
    if (!scanner.takeKeyword('between')) {
      const operator =
        scanner.match(/<=|>=|<|>|=/y) ?? scanner.fail('<, <=, =, >=, > or “between”');
      return compared(operator.text as Comparison['operator']);
    }
    const from = compared('>=');
    if (!scanner.takeKeyword('and')) scanner.fail('“and” between the two times');
    return operation('and', from, compared('<='));
  }

  private keywordTerm(): Parsed | null {
    const { scanner } = this;
    if (scanner.takeKeyword('not')) return { kind: 'not', of: this.parse(RANKS.not) };
    if (scanner.takeKeyword('true')) return { kind: 'number', value: 1 };
    if (scanner.takeKeyword('false')) return { kind: 'number', value: 0 };
    return scanner.takeKeyword('time') || scanner.takeKeyword('timestamp')
      ? this.timeComparison()
      : null;
  }

  private term(): Parsed {
    const { scanner } = this;
    if (++this.terms > MOST_TERMS) scanner.fail(`at most ${MOST_TERMS} terms in one expression`);
    const keyword = this.isCondition && this.keywordTerm();
    if (keyword) return keyword;
    const value = scanner.sees(NAME_WITH_DIGITS_FIRST) ? null : parseNumber(scanner);
    if (value !== null) return { kind: 'number', value };
    if (scanner.match(/[-−]/y)) return operation('*', { kind: 'number', value: -1 }, this.term());
    return this.withRange(scanner.take('(') ? this.closed(this.parse()) : this.named());
  }

  private closed(inside: Parsed): Parsed {
    return this.scanner.take(')') ? inside : this.scanner.fail('a )');
  }

  private withRange(term: Parsed): Parsed {
    const range = this.isCondition ? undefined : parseRange(this.scanner);
    if (range && this.range) {
      throw new InputError(
        'An argument has one range. Put it at the end: (a - b)[0 .. 99].',
        range.from.span,
      );
    }
    this.range ??= range;
    return term;
  }

  private named(): Parsed {
    const { scanner } = this;
    const series = parseName(scanner, 'a series', this.knows);
    if (!scanner.take('(')) return { kind: 'series', series };
    const written = series.parts.join('.');
    const name = TRANSFORMS.find((known) => known === written.toLowerCase());
    if (!name) {
      throw new InputError(
        `“${shorten(written, 60)}” cannot be applied to a series; ${TRANSFORMS.join(', ')} can. ` +
          'A name with brackets goes in `backticks`.',
        series.span,
      );
    }
    const of = this.operand();
    const setting = scanner.take(',') ? scanner.value() : undefined;
    return this.closed({ kind: 'transform', name, of, setting });
  }

  /** A series may be named 1 or 2024-01, so where a series must stand, such a word is a name. */
  operand(): Parsed {
    if (!this.scanner.sees(LONE_WORD_WITH_DIGIT_FIRST)) return this.parse(RANKS['+']);
    const start = this.scanner.position;
    const series = parseName(this.scanner, 'a series');
    const [first] = series.parts;
    const isSubtraction = /-\p{L}/u.test(first) && !this.knows(first);
    if (!isSubtraction) return this.withRange({ kind: 'series', series });
    this.scanner.position = start;
    return this.parse(RANKS['+']);
  }
}
