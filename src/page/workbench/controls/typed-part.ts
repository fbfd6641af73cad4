import { toFailure } from '../../../core/engine/failure';
import { readQuery, seriesRead, type Draft } from '../../../core/functions/draft';
import type { Catalog, Located } from '../../../core/query/catalog';
import type { Expression } from '../../../core/query/expression';
import { printExpression, printName } from '../../../core/query/print';
import { fullName, tableName } from '../../../core/query/resolve';

/** Lets a field hold a part of the query, with the names of the analysis' own table written bare. */
export interface TypedPart {
  write(expression: Expression<Located>): string;
  /** The draft of a plain select of that text, or what is wrong with it. */
  read(selection: string, condition?: string): Draft | string;
}

export function typedPart(catalog: Catalog, draft: Draft): TypedPart {
  const [first] = seriesRead(draft);
  const from = first ? ` from ${printName(tableName(first.table))}` : '';
  const nameOf = (located: Located): string =>
    printName(
      located.table === first?.table ? { parts: [located.series.name] } : fullName(located),
    );
  return {
    write: (expression) => printExpression(expression, nameOf),
    read(selection, condition) {
      try {
        return readQuery(
          catalog,
          `select ${selection}${from}${condition ? ` where ${condition}` : ''}`,
        );
      } catch (error) {
        return toFailure(error).message;
      }
    },
  };
}
