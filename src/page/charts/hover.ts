import { useStore } from 'zustand';
import { useChartGroup, type Hover } from './chart-group';

export function useHover<T>(select: (hover: Hover) => T): T {
  return useStore(useChartGroup().hover, select);
}

export function useSetHover(): (hover: Hover) => void {
  const group = useChartGroup();
  return (hover) => group.hover.setState(hover, true);
}
