/** The queries over darts that the library offers. */
export { boundary, degree, incident, isOnBoundary, kOrbit, orbit } from './darts.ts';
export { locate } from './locate.ts';
