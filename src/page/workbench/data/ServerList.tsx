import { useEffect, useState, type ReactElement } from 'react';
import { toFailure } from '../../../core/engine/failure';
import { printName } from '../../../core/query/print';
import { tableName } from '../../../core/query/resolve';
import { bridgeAt } from '../../../core/remote/access/bridge-client';
import type { Bookmark, StoredSeries } from '../../../core/remote/access/database';
import { byTable } from '../../../core/remote/access/find-series';
import { referenceFile } from '../../../core/remote/access/reference';
import { useArrivals } from '../../session/use-arrivals';
import { enterQuery } from '../../state/analysis';
import { useWorkbench } from '../../state/use-workbench';
import './server-list.css';

const TYPING_MS = 200;
/** A page of the list goes on into the next table until it has this many series. */
const LEAST_LISTED = 50;

const database = bridgeAt(location.href);

interface Wanted {
  readonly search: string;
  /** The series that are listed already, and where the rest begin. */
  readonly before: readonly StoredSeries[];
  readonly from?: Bookmark;
}

interface Listed {
  readonly wanted?: Wanted;
  readonly address: string;
  readonly series: readonly StoredSeries[];
  readonly next?: Bookmark;
  readonly problem?: string;
}

async function list(wanted: Wanted, signal: AbortSignal): Promise<Listed> {
  const { address } = await database.about();
  const series = [...wanted.before];
  let next = wanted.from;
  do {
    const page = await database.list({ under: [], search: wanted.search.trim(), from: next });
    series.push(...page.series);
    next = page.next;
  } while (next && series.length < wanted.before.length + LEAST_LISTED && !signal.aborted);
  return { wanted, address, series, next };
}

function useListing(wanted: Wanted): Listed {
  const [listed, setListed] = useState<Listed>({ address: '', series: [] });
  useEffect(() => {
    const stale = new AbortController();
    const timer = setTimeout(async () => {
      const found = await list(wanted, stale.signal).catch((error: unknown) => ({
        wanted,
        address: '',
        series: [],
        problem: toFailure(error).message,
      }));
      if (!stale.signal.aborted) setListed(found);
    }, TYPING_MS);
    return () => {
      clearTimeout(timer);
      stale.abort();
    };
  }, [wanted]);
  return listed;
}

/** The series of the IoTDB that the command has logged in to. */
export default function ServerList(): ReactElement {
  const workbench = useWorkbench();
  const arrivals = useArrivals();
  const [wanted, setWanted] = useState<Wanted>({ search: '', before: [] });
  const { address, series, next, problem, ...listed } = useListing(wanted);
  const isBusy = listed.wanted !== wanted;

  /** Adds series of one table to those that are open of it, and shows them. */
  function open(chosen: readonly StoredSeries[]): void {
    const [{ table }] = chosen;
    const isOwn = ({ ownName, fileStem }: { ownName: string; fileStem: string }): boolean =>
      ownName === table && fileStem === table;
    const kept = (workbench.state.catalog.find(isOwn)?.series ?? [])
      .filter(({ name }) => !chosen.some((each) => each.name === name))
      .map(({ name, kind }): StoredSeries => ({
        table,
        name,
        kind: kind === 'boolean' ? kind : 'number',
      }));
    arrivals.receive([referenceFile(address, [...kept, ...chosen])]);
    enterQuery(workbench, `select * from ${printName(tableName({ name: table }))}`);
  }

  return (
    <section className="server-list" aria-label="IoTDB server" aria-busy={isBusy}>
      <b className="ellipsis">IoTDB {address && <span className="muted">at {address}</span>}</b>
      <input
        type="search"
        aria-label="Search the server"
        placeholder="Search the server"
        value={wanted.search}
        onChange={({ target }) => setWanted({ search: target.value, before: [] })}
      />
      <div className="server-tables">
        {byTable(series).map((all) => (
          <div key={all[0].table} role="group" aria-label={all[0].table}>
            <button className="server-table" title="Open these series" onClick={() => open(all)}>
              {all[0].table}
            </button>
            {all.map((each) => (
              <button key={each.name} title={`Open ${each.name}`} onClick={() => open([each])}>
                <span className="ellipsis">{each.name}</span>
              </button>
            ))}
          </div>
        ))}
        {problem && <p role="alert">{problem}</p>}
        {!problem && !isBusy && series.length === 0 && (
          <p className="muted">No numeric series fits. The search tells capitals apart.</p>
        )}
        {next && (
          <button
            className="link"
            disabled={isBusy}
            onClick={() => setWanted({ ...wanted, before: series, from: next })}
          >
            List more
          </button>
        )}
      </div>
    </section>
  );
}
