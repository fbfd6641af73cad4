import { createContext } from 'react';
import { useProvided } from '../context/provided';
import type { EngineClient } from './client';

export const EngineContext = createContext<EngineClient | null>(null);

export function useEngine(): EngineClient {
  return useProvided(EngineContext);
}
