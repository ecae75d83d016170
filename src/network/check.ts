/** Verifies the invariants of the network's own arrays. */
import { type Network, NONE } from './network.ts';
import { findEdge } from './star.ts';

export function ensure(holds: boolean, invariant: string, where: number): void {
  if (!holds) throw new Error(`An invariant of the network is broken: ${invariant} (at ${where}).`);
}

export function checkNetwork(network: Network): void {
  for (let cell = 0; cell < network.cellLimit; cell++) {
    if (!network.isLive(cell)) continue;
    ensure(network.sideOfFace(4 * cell, network.corners[4 * cell]) > 0, 'cells are positive', cell);
    for (let face = 4 * cell; face < 4 * cell + network.size; face++) checkFace(network, face);
  }
  for (let vertex = 0; vertex < network.points.count; vertex++) {
    const home = network.homes[vertex];
    ensure(home === NONE || (network.isLive(home) && network.slotOf(home, vertex) !== NONE), 'homes are true', vertex);
    for (const { other } of network.sections.at(vertex)) {
      ensure(
        home !== NONE && (other > vertex || findEdge(network, vertex, other) !== NONE),
        'sections are edges',
        vertex,
      );
    }
  }
}

function checkFace(network: Network, face: number): void {
  const { corners, neighbours, faceMarks, points } = network;
  const cell = face >> 2;
  const other = neighbours[face];
  const vertices = network.verticesOfFace(face);
  ensure(network.homes[corners[face]] !== NONE, 'corners are in the network', cell);
  if (other === NONE) {
    const onBox = vertices.every((vertex) => points.kindOf(vertex) === 'box');
    ensure(onBox && faceMarks[face] === 0 && network.cellLabels[cell] === 0, 'only the box has no neighbours', cell);
    return;
  }
  ensure(network.isLive(other >> 2) && neighbours[other] === face, 'neighbours are mutual', cell);
  const shared = network.verticesOfFace(other).every((vertex) => vertices.includes(vertex));
  ensure(shared && network.sideOfFace(face, corners[other]) < 0, 'neighbours lie on either side of one face', cell);
  ensure(faceMarks[other] === -faceMarks[face], 'marks agree from both sides', cell);
}
