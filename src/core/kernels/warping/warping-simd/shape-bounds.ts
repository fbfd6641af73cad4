// Lower bounds on the shape distances of 16 groups of consecutive windows, a group in each lane.
export { setGroups, normalizeTwoGroups } from './bounds/groups';
export { setMatrix, setBand, beginWarp, warpRows } from './bounds/intervals';
