import { createContext } from 'react';
import { useStore } from 'zustand';
import { useProvided } from '../context/provided';
import type { State } from './state';
import type { Workbench } from './workbench';

export const WorkbenchContext = createContext<Workbench | null>(null);

/** To act on. A component that shows a part of the state reads it with `useWorkbenchState`. */
export function useWorkbench(): Workbench {
  return useProvided(WorkbenchContext);
}

export function useWorkbenchState<T>(select: (state: State) => T): T {
  return useStore(useWorkbench().store, select);
}
