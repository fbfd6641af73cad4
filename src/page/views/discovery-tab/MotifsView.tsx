import type { ReactElement } from 'react';
import { ResultTable } from '../parts/ResultTable';
import type { ViewProps } from '../parts/view-props';

export function MotifsView({ result }: ViewProps): ReactElement {
  return <ResultTable result={result} />;
}
