import { useEffect, useState, type ReactElement } from 'react';
import { formatCount } from '../../../core/base/format';
import { toFailure } from '../../../core/engine/failure';
import type { ShownResult } from '../../views/parts/shown';
import { useEngine } from '../../worker/use-engine';

const SHOWN_IOTDB_ROWS = 500;

export function IotdbTable({ result: { id, length } }: { result: ShownResult }): ReactElement {
  const engine = useEngine();
  const [text, setText] = useState('');
  useEffect(() => {
    const controller = new AbortController();
    const { signal } = controller;
    engine
      .ask('download', { id, format: 'iotdb', most: SHOWN_IOTDB_ROWS }, { signal })
      .then((blob) => blob.text())
      .then(setText, (error: unknown) => signal.aborted || setText(toFailure(error).message));
    return () => controller.abort();
  }, [engine, id]);
  return (
    <>
      <pre className="iotdb-table" tabIndex={0} role="group" aria-label="As IoTDB prints it">
        {text}
      </pre>
      {length > SHOWN_IOTDB_ROWS && (
        <p className="muted">
          The first {SHOWN_IOTDB_ROWS} of {formatCount(length)} rows; the download has them all.
        </p>
      )}
    </>
  );
}
