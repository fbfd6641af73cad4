import { Copy, Download } from 'lucide-react';
import { useRef, useState, type ReactElement, type ReactNode } from 'react';
import { toFailure } from '../../../core/engine/failure';
import { filesRead, type Draft } from '../../../core/functions/draft';
import { commandFor } from '../../export/command';
import { figureFile, type FigureFormat } from '../../export/figure-file';
import { iotdbCautions } from '../../export/iotdb-cautions';
import { iotdbObstacle } from '../../export/iotdb-obstacle';
import { iotdbStatement } from '../../export/iotdb-statement';
import { useChartGroup, usePending } from '../../charts/chart-group';
import { isBusy, isCurrent, isOwn } from '../../state/state';
import { useWorkbench, useWorkbenchState } from '../../state/use-workbench';
import { saveFile } from '../widgets/save-file';
import { copyField, copyOutcome } from './clipboard';
import { figureContent } from './figure-content';
import { IotdbTable } from './IotdbTable';
import './share.css';

const FORMATS: readonly FigureFormat[] = ['png', 'svg'];

function Charts(): ReactElement {
  const workbench = useWorkbench();
  const charts = useChartGroup();
  const result = useWorkbenchState((state) =>
    isCurrent(state) && !isBusy(state) ? state.result : null,
  );
  const isDrawing = usePending((pending) => pending.count > 0);
  const isWorking = useWorkbenchState((state) => state.progress !== null);
  const [problem, setProblem] = useState('');

  async function save(format: FigureFormat): Promise<void> {
    if (!result) return;
    setProblem('');
    try {
      const name = result.plan.functionName;
      saveFile(
        `${name}.${format}`,
        await figureFile(figureContent(workbench, charts, result), format),
      );
    } catch (error) {
      setProblem(`Nothing was exported. ${toFailure(error).message}`);
    }
  }

  return (
    <section className="share-section" aria-label="Charts">
      <h3>Charts</h3>
      <p className="muted">
        {result
          ? 'The charts as they are zoomed now, on white, with title, legends and query.'
          : 'The charts can be exported once the query has its result.'}
      </p>
      <div className="button-row">
        {FORMATS.map((format) => (
          <button
            key={format}
            disabled={!result || isDrawing || isWorking}
            onClick={() => void save(format)}
          >
            <Download size={13} aria-hidden />
            Download {format.toUpperCase()}
          </button>
        ))}
      </div>
      {problem && <p role="alert">{problem}</p>}
    </section>
  );
}

/** A text to take elsewhere, with the button that copies it. */
function Copyable(props: {
  label: string;
  noun: string;
  action: string;
  text: string;
  children?: ReactNode;
}): ReactElement {
  const { label, noun, action, text, children } = props;
  const ref = useRef<HTMLTextAreaElement>(null);
  const [outcome, setOutcome] = useState('');

  async function copy(): Promise<void> {
    if (ref.current) setOutcome(copyOutcome(noun, await copyField(ref.current)));
  }

  return (
    <>
      <textarea ref={ref} className="statement" aria-label={label} readOnly rows={3} value={text} />
      {children}
      <div className="button-row">
        <button onClick={() => void copy()}>
          <Copy size={13} aria-hidden />
          {action}
        </button>
        <span className="outcome" role="status">
          {outcome}
        </span>
      </div>
    </>
  );
}

function Command({ draft }: { draft: Draft }): ReactElement {
  const { query, files } = useWorkbench().state;
  const read = filesRead(draft);
  const needed = files.filter(({ id }) => read.has(id));
  return (
    <section className="share-section" aria-label="Command line">
      <h3>From the command line</h3>
      <p className="muted">
        {needed.every(isOwn)
          ? 'In the folder of your files, this gives the same CSV.'
          : 'This is a sample: put the name of a file of your own in its place.'}
      </p>
      <Copyable
        label="Command"
        noun="command"
        action="Copy the command"
        text={commandFor(query, needed)}
      />
    </section>
  );
}

function Statement({ draft }: { draft: Draft }): ReactElement {
  const obstacle = iotdbObstacle(draft);
  if (obstacle) return <p className="muted">{obstacle}</p>;
  const cautions = iotdbCautions(draft);
  return (
    <Copyable
      label="IoTDB statement"
      noun="statement"
      action="Copy for IoTDB"
      text={iotdbStatement(draft) ?? ''}
    >
      {cautions.length > 0 && (
        <ul className="cautions" aria-label="Cautions">
          {cautions.map((caution) => (
            <li key={caution}>{caution}</li>
          ))}
        </ul>
      )}
    </Copyable>
  );
}

function AsIotdb(): ReactElement | null {
  const result = useWorkbenchState((state) => (isCurrent(state) ? state.result : null));
  const [isShown, setShown] = useState(false);
  if (!result?.plan.heading) return null;
  return (
    <>
      <div className="button-row">
        <button className="link" aria-expanded={isShown} onClick={() => setShown(!isShown)}>
          Show as IoTDB
        </button>
      </div>
      {isShown && <IotdbTable result={result} />}
    </>
  );
}

export default function ExportPanel(): ReactElement {
  const workbench = useWorkbench();
  // A query that is too large to run here still binds, and is just the one to take to a cluster.
  const draft = useWorkbenchState((state) => state.draft);
  const query = useWorkbenchState((state) => state.query);
  const isBound = draft !== null && workbench.bind() !== null;
  return (
    <>
      <Charts />
      {isBound && <Command key={query} draft={draft} />}
      <section className="share-section" aria-label="IoTDB">
        <h3>In IoTDB</h3>
        {isBound ? (
          <Statement key={query} draft={draft} />
        ) : (
          <p className="muted">A query without errors gets its IoTDB statement here.</p>
        )}
        <AsIotdb />
      </section>
    </>
  );
}
