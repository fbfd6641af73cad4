const specimens = new Map<unknown, object>();

/**
 * V8 forgets a class's layout with its last instance, and with it all the code that was compiled
 * for it. Compiling again can take as long as a query. This keeps one instance of each class that
 * it is given, so the instance should hold little, and no series.
 */
export function keepLayout(instance: object): void {
  specimens.set(instance.constructor, instance);
}
