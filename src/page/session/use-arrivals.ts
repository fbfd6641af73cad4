import { createContext } from 'react';
import { useProvided } from '../context/provided';
import type { Arrivals } from './arrivals';

export const ArrivalsContext = createContext<Arrivals | null>(null);

export function useArrivals(): Arrivals {
  return useProvided(ArrivalsContext);
}
